package domain

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Position is a task's place in the order that people have dragged a project's cards into. It sorts
// as text. Its first eight hex digits are a whole number and the rest a fraction, so there is always
// one between two others. One order runs through all columns.
type Position string

const (
	wholeDigits = 8
	// longPosition is reached after some hundred drops into ever smaller gaps.
	longPosition = wholeDigits + 24
	// MaxPosition keeps a position within a sort key, should no worker respace it.
	MaxPosition = 900
	// positionZero leaves as many whole numbers before the first task as after it.
	positionZero = 1 << 31
)

func wholePosition(n int64) Position {
	digits := strconv.FormatInt(n, 16)
	return Position(strings.Repeat("0", max(0, wholeDigits-len(digits))) + digits)
}

// DefaultPosition is the position of a task that was never dragged. It is after that of every lower
// number, and after all tasks that were dropped behind one of those.
func DefaultPosition(number int) Position { return wholePosition(positionZero + int64(number)) }

// Position returns the task's place in the manual order.
func (t *Task) Position() Position {
	if t.DraggedTo != "" {
		return t.DraggedTo
	}
	return DefaultPosition(t.Number)
}

// Whole returns the position without its fraction.
func (p Position) Whole() Position { return p[:wholeDigits] }

func (p Position) plus(n int64) Position {
	whole, _ := strconv.ParseInt(string(p.Whole()), 16, 64) // written by wholePosition
	return wholePosition(whole + n)
}

// Long reports whether the positions that share its whole number should be respaced.
func (p Position) Long() bool { return len(p) > longPosition }

// NextDefault returns the first DefaultPosition after a position, or the very first if that is empty.
func NextDefault(after Position) Position {
	if after == "" {
		return DefaultPosition(1)
	}
	return after.plus(1)
}

// PositionAfter returns a position straight after another or, if that is empty, before all others.
// Dragged is the next position that a task was dragged to, if there is one.
func PositionAfter(after, dragged Position) Position {
	next := NextDefault(after)
	if dragged != "" {
		next = min(next, dragged)
	}
	if after == "" {
		return next.plus(-1)
	}
	return spread(after, next, 1)[0]
}

// Respaced returns n short positions between this one's whole number and the next.
func (p Position) Respaced(n int) []Position { return spread(p.Whole(), p.plus(1), n) }

// spread returns n evenly spaced positions between two others.
func spread(low, high Position, n int) []Position {
	for width := max(len(low), len(high)); ; width++ {
		at, step := low.scaled(width), high.scaled(width)
		if step.Sub(step, at).Div(step, big.NewInt(int64(n+1))).Sign() == 0 {
			continue
		}
		positions := make([]Position, n)
		for i := range positions {
			digits := fmt.Sprintf("%0*x", width, at.Add(at, step))
			positions[i] = Position(digits[:wholeDigits] + strings.TrimRight(digits[wholeDigits:], "0"))
		}
		return positions
	}
}

func (p Position) scaled(width int) *big.Int {
	value, _ := new(big.Int).SetString(string(p)+strings.Repeat("0", width-len(p)), 16) // it has only hex digits
	return value
}
