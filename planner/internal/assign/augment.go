package assign

import (
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/queue"
)

// An augmenter assigns one more row along the shortest alternating path, by Dijkstra's search on reduced costs.
type augmenter struct {
	*Relaxation

	legs [][]int32 // the columns that each row may take

	// A fixed leg closes the column that it enters or, if that is the depot's, the row that it leaves.
	closedColumn, closedRow []bool

	work int // legs looked at

	columnCost, rowCost []int64 // of the path so far, or model.Unlimited
	columnVia, rowVia   []int32
	columns, rows       []int32 // those reached
	frontier            queue.Queue
	target              int32 // the nearest unassigned column so far
	targetCost          int64
}

func newAugmenter(r *Relaxation, legs [][]int32) *augmenter {
	places := len(legs)
	a := &augmenter{
		Relaxation: r, legs: legs,
		closedColumn: make([]bool, places), closedRow: make([]bool, places),
		columnCost: make([]int64, places), rowCost: make([]int64, places),
		columnVia: make([]int32, places), rowVia: make([]int32, places),
	}
	for place := range places {
		a.columnCost[place], a.rowCost[place] = model.Unlimited, model.Unlimited
	}
	return a
}

// augment assigns a row if that raises the bound by less than limit.
func (a *augmenter) augment(source int32, limit int64) bool {
	defer a.forget()
	a.target, a.targetCost = model.None, limit
	a.scan(source, model.None, 0)
	for a.frontier.Len() > 0 {
		column, cost := a.frontier.Pop()
		if cost >= a.targetCost {
			break
		}
		if cost == a.columnCost[column] {
			a.displace(column, cost)
		}
	}
	if a.target == model.None {
		return false
	}
	a.raiseDuals()
	a.reassign()
	return true
}

// displace goes on from the rows that now hold a column.
func (a *augmenter) displace(column int32, cost int64) {
	if column != model.Depot {
		a.scan(a.previous[column], column, cost)
		return
	}
	if a.idle > 0 {
		a.scan(model.Depot, column, cost)
	}
	for row, next := range a.next {
		if next == model.Depot && !a.closedRow[row] {
			a.scan(int32(row), column, cost)
		}
	}
}

func (a *augmenter) scan(row, via int32, cost int64) {
	if a.rowCost[row] != model.Unlimited {
		return
	}
	a.rowCost[row], a.rowVia[row] = cost, via
	a.rows = append(a.rows, row)
	a.work += len(a.legs[row])

	cells, base := a.model.Row(row), cost-a.rowDual[row]
	for _, column := range a.legs[row] {
		length := model.Length(cells[column])
		if column == model.Depot || column == row {
			length = a.length(row, column)
		}
		through := base + length - a.columnDual[column]
		if through >= a.targetCost || through >= a.columnCost[column] || length == model.Gap || a.closedColumn[column] {
			continue
		}
		if a.columnCost[column] == model.Unlimited {
			a.columns = append(a.columns, column)
		}
		a.columnCost[column], a.columnVia[column] = through, row
		if a.unassigned(column) {
			a.target, a.targetCost = column, through
		} else {
			a.frontier.Push(column, through)
		}
	}
}

func (a *augmenter) unassigned(column int32) bool {
	if column == model.Depot {
		return a.entering < a.routes
	}
	return a.previous[column] == model.None
}

func (a *augmenter) raiseDuals() {
	for _, row := range a.rows {
		a.rowDual[row] += max(0, a.targetCost-a.rowCost[row])
	}
	for _, column := range a.columns {
		a.columnDual[column] -= max(0, a.targetCost-a.columnCost[column])
	}
	a.bound += a.targetCost
}

// reassign gives each row on the path the column after it.
func (a *augmenter) reassign() {
	for column := a.target; column != model.None; {
		row := a.columnVia[column]
		released := a.rowVia[row]
		if released != model.None {
			a.unlink(row, released)
		}
		a.link(row, column)
		column = released
	}
}

func (a *augmenter) forget() {
	for _, row := range a.rows {
		a.rowCost[row] = model.Unlimited
	}
	for _, column := range a.columns {
		a.columnCost[column] = model.Unlimited
	}
	a.rows, a.columns = a.rows[:0], a.columns[:0]
	a.frontier.Reset()
}
