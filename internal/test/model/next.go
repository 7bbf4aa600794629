package model

import (
	"math"
	"math/rand/v2"
	"slices"
)

// tries is how many requests are made up for each one that is sent. A request
// picked blindly is nearly always refused, and for the dullest of its reasons.
const tries = 40

// Next returns a step to take, the same for the same seed and history. Most are
// meant to succeed. The others mostly break just one rule, since only those
// show that the rule is kept.
func (w *World) Next(seed1, seed2 uint64) *Step {
	w.generator = rand.New(rand.NewPCG(seed1, seed2))
	for {
		var s *Step
		switch roll := w.generator.IntN(100); {
		case len(w.projects) == 0:
			s = w.allowed(w.setupOperation())
		case w.stalled() && roll < 25:
			s = w.allowed(w.weighted(repairs))
		case roll < 72:
			s = w.allowed(w.weighted(operations))
		case roll < 95:
			s = w.nearMiss()
		default:
			s = w.generate(w.weighted(operations))
		}
		if s != nil {
			return s
		}
	}
}

// setupOperation returns what leads to a first project.
func (w *World) setupOperation() operation {
	name := "create project"
	if len(w.orgs) == 0 {
		name = "create organization"
	} else if len(w.orgs[0].roles) < len(People)-1 {
		name = "add member"
	}
	return operations[slices.Index(Operations(), name)]
}

// stalled reports whether something holds up the work in a project.
func (w *World) stalled() bool {
	return slices.ContainsFunc(w.projects, func(p *project) bool {
		return p.org.deleted || p.deleted || p.archived || p.status != "in_progress" || len(p.org.roles) < 4 || len(p.roles) < 3
	})
}

// allowed mostly passes over managers, who would otherwise do nearly everything.
func (w *World) allowed(op operation) (found *Step) {
	anyone := w.oneIn(4)
	for range tries {
		if s := w.generate(op); s != nil && s.Allowed() {
			if found = s; anyone || !s.byManager {
				break
			}
		}
	}
	return found
}

// nearMiss looks for the refusal with a single cause that this run has seen least.
func (w *World) nearMiss() (best *Step) {
	least := math.MaxInt
	for range 10 * tries {
		if s := w.generate(w.weighted(operations)); s != nil && len(s.binding()) == 1 {
			if staleness := w.staleness(s); staleness < least {
				best, least = s, staleness
			}
		}
	}
	if best != nil {
		cause := best.binding()[0].why
		w.missed[cause]++
		w.missed[best.Op+": "+cause]++
	}
	return best
}

// staleness also counts a cause across operations, or those that all share would crowd out the rest.
func (w *World) staleness(s *Step) int {
	cause := s.binding()[0].why
	return 10*w.missed[s.Op+": "+cause] + w.missed[cause]
}

func (w *World) weighted(ops []operation) operation {
	total := 0
	for _, op := range ops {
		total += op.weight
	}
	roll := w.generator.IntN(total)
	return ops[slices.IndexFunc(ops, func(op operation) bool { roll -= op.weight; return roll < 0 })]
}

// generate returns nil if the operation has nothing to work on.
func (w *World) generate(op operation) *Step {
	actor := w.person()
	if w.oneIn(12) {
		actor = Root
	} else if slices.ContainsFunc(work, func(other operation) bool { return other.name == op.name }) {
		actor = w.worker()
	}
	s := op.make(w, actor)
	if s != nil {
		s.Op = op.name
	}
	return s
}

// Operations returns the name of every kind of step.
func Operations() []string { return mapped(operations, func(op operation) string { return op.name }) }
