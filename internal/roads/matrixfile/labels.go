package matrixfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// maxLabel is far above any id, and keeps a stray paragraph out of the database's index.
const maxLabel = 200

// refsOf says which place each row of a square stands for. A label that matches no place stays as it is.
func (r *reading) refsOf(s square) ([]string, error) {
	if s.labels == nil {
		return r.refsByOrder(s.size)
	}
	if i := slices.IndexFunc(s.labels, func(label string) bool { return len(label) > maxLabel }); i >= 0 {
		return nil, r.fault(0, "the label %.40q… is longer than the limit of %d bytes. Label the stops by their ids.", s.labels[i], maxLabel)
	}
	if i := slices.IndexFunc(s.labels, func(label string) bool { return sheet.Text(label).IsError() }); i >= 0 {
		return nil, r.fault(0, "the label %s %s", s.labels[i], sheet.ErrorAdvice)
	}
	ids := roads.Refs(r.Places)
	found := matchIDs(s.labels, ids)
	if !slices.ContainsFunc(found, func(i int) bool { return i != absent }) && s.size == len(ids) && areCounting(s.labels) {
		return r.refsByOrder(s.size)
	}
	byName := r.matchNames(s.labels, found)

	refs := make([]string, s.size)
	var stripped, names words.List
	for i, label := range s.labels {
		switch {
		case found[i] != absent:
			if refs[i] = ids[found[i]]; refs[i] != label {
				stripped.Add(fmt.Sprintf("%s as %s", label, refs[i]))
			}
		case byName[i] != absent:
			refs[i] = ids[byName[i]]
			names.Add(fmt.Sprintf("%q as %s", label, refs[i]))
		default:
			refs[i] = strings.Clone(label)
		}
	}
	if stripped.Count > 0 {
		r.note(kindLabels, "some labels differ from an id only by zeros that a spreadsheet strips, or by letter case. "+
			"Each fits just one stop, and was read as that: %v.", &stripped)
	}
	if names.Count > 0 {
		r.note(kindLabels, "some labels are not ids but the name of just one stop, and were read as that: %v.", &names)
	}
	r.noteLookalikes(refs, ids)
	return refs, nil
}

// noteLookalikes names the labels that nearly match an id and were not taken for it, as when a list of pairs
// spells one stop in two ways. That stop then lacks some of its roads.
func (r *reading) noteLookalikes(refs, ids []string) {
	index, byLetters := sheet.NewIDIndex(ids), ignoringCase(ids)
	var lookalikes words.List
	for _, ref := range refs {
		like := slices.Concat(index.SameNumber(ref), byLetters[strings.ToLower(ref)])
		if _, known := index.Exact(ref); !known && len(like) > 0 {
			lookalikes.Add(fmt.Sprintf("%s is like %s", ref, ids[like[0]]))
		}
	}
	if lookalikes.Count > 0 {
		r.note(kindLabels, "some labels were read as places of their own, because their match with an id is in doubt: %v. "+
			"If they are the same stop, spell them alike.", &lookalikes)
	}
}

func (r *reading) refsByOrder(size int) ([]string, error) {
	if size != len(r.inOrder()) {
		return nil, r.fault(0, "the matrix has no labels, so it must have a row for the depot and each stop, in their order. "+
			"It has %s for %s. Add the ids as a first row and column, or export it for just these stops.",
			words.Plural(size, "row"), words.Plural(len(r.inOrder()), "place"))
	}
	var order words.List
	for _, place := range r.inOrder() {
		order.Add(place.Ref)
	}
	r.note(kindLabels, "the matrix has no ids, so its rows and columns were taken in this order: %v.", &order)
	return roads.Refs(r.inOrder()), nil
}

// areCounting reports whether labels only count the rows, from 0 or from 1.
func areCounting(labels []string) bool {
	first := 0
	if labels[0] == "1" {
		first = 1
	}
	for i, label := range labels {
		if label != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// matchIDs returns the index among ids of each label, or absent. A label that only equals an id as a number,
// like 12 and 0012, or but for letter case, is matched if neither has another partner.
func matchIDs(labels, ids []string) []int {
	index := sheet.NewIDIndex(ids)
	found := make([]int, len(labels))
	taken := map[int]bool{}
	for i, label := range labels {
		found[i] = absent
		if at, ok := index.Exact(label); ok {
			found[i], taken[at] = at, true
		}
	}
	byLetters := ignoringCase(ids)
	loose := uniqueMatches(found, taken, func(i int) []int {
		if same := index.SameNumber(labels[i]); same != nil {
			return same
		}
		return byLetters[strings.ToLower(labels[i])]
	})
	for i, at := range loose {
		found[i] = max(found[i], at)
	}
	return found
}

// matchNames matches the labels that are no ids to the places that no id has claimed.
func (r *reading) matchNames(labels []string, found []int) []int {
	taken := map[int]bool{}
	for _, at := range found {
		taken[at] = true
	}
	names := make([]string, len(r.Places))
	for at, place := range r.Places {
		names[at] = place.Name
	}
	byName := ignoringCase(names)
	return uniqueMatches(found, taken, func(i int) []int { return byName[strings.ToLower(labels[i])] })
}

// ignoringCase maps each text, in lower case, to its indexes.
func ignoringCase(texts []string) map[string][]int {
	index := map[string][]int{}
	for at, text := range texts {
		lower := strings.ToLower(text)
		index[lower] = append(index[lower], at)
	}
	return index
}

// uniqueMatches gives each label not yet found the one free candidate that it has, unless another label wants it too.
func uniqueMatches(found []int, taken map[int]bool, candidates func(label int) []int) []int {
	matches := slices.Repeat([]int{absent}, len(found))
	claims := map[int]int{}
	for i := range found {
		if found[i] != absent {
			continue
		}
		free := slices.DeleteFunc(slices.Clone(candidates(i)), func(at int) bool { return taken[at] })
		for _, at := range free {
			claims[at]++
		}
		if len(free) == 1 {
			matches[i] = free[0]
		}
	}
	for i, at := range matches {
		if claims[at] > 1 {
			matches[i] = absent
		}
	}
	return matches
}
