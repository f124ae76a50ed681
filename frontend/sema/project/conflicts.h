#pragma once

#include <optional>
#include <span>

#include "frontend/sema/project/draft.h"

// How a cycle of a project's constraints is shown, with the place of each.
namespace drsc::sema {

Diagnostic::Note noteOn(const ProjectDraft& draft, const project::Situation& situation,
                        const project::Constraint& constraint);

// Of a long cycle only the two ends are shown. Returns how to refer to it: "these", or "its 40".
std::string addCycle(Diagnostic& diagnostic, std::span<const Diagnostic::Note> notes);

// Reports that no times meet the conflict's constraints. Without `blamed`, the last of them in the
// file takes the blame.
void reportConflict(ProjectDraft& draft, const project::Situation& situation,
                    const project::Conflict& conflict, std::optional<Span> blamed);

}  // namespace drsc::sema
