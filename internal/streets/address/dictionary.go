package address

import (
	"iter"
	"math/bits"
	"slices"
)

// A dictionary files numbers under names, and finds them by the same name or by one with a slip of the keys.
type dictionary struct {
	entries  map[string][]int32
	byLength [longestKey + 1]keyList
}

// A keyList holds keys of one length, and for each the set of its letters.
type keyList struct {
	keys    []string
	letters []uint64
}

// longestKey bounds the keys in which slips are looked for.
const longestKey = 63

func (d *dictionary) add(n name, values ...int32) {
	for _, key := range n.keys() {
		d.addKey(key, values...)
	}
}

func (d *dictionary) addKey(key string, values ...int32) {
	if d.entries == nil {
		d.entries = map[string][]int32{}
	}
	for _, value := range values {
		d.entries[key] = appendNew(d.entries[key], value)
	}
}

// sort readies the dictionary for similar, once everything is added.
func (d *dictionary) sort() {
	for key := range d.entries {
		if len(key) <= longestKey {
			list := &d.byLength[len(key)]
			list.keys, list.letters = append(list.keys, key), append(list.letters, letterSet(key))
		}
	}
}

func (d *dictionary) find(n name) []int32 {
	var found []int32
	for _, key := range n.keys() {
		found = append(found, d.entries[key]...)
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// similar returns what is filed under names one slip away, and two slips away.
func (d *dictionary) similar(n name) (found [2][]int32) {
	for _, key := range n.keys() {
		for other := range d.near(key) {
			if within(key, other, 1) {
				found[0] = append(found[0], d.entries[other]...)
			} else {
				found[1] = append(found[1], d.entries[other]...)
			}
		}
	}
	found[1] = slices.DeleteFunc(found[1], func(value int32) bool { return slices.Contains(found[0], value) })
	for i := range found {
		slices.Sort(found[i])
		found[i] = slices.Compact(found[i])
	}
	return found
}

// near yields the keys that are within the slips allowed for a key of its length.
func (d *dictionary) near(key string) iter.Seq[string] {
	most, letters := slipsAllowed(key), letterSet(key)
	return func(yield func(string) bool) {
		for length := len(key) - most; most > 0 && length <= min(len(key)+most, longestKey); length++ {
			list := &d.byLength[length]
			for i, other := range list.letters {
				// A slip adds at most one letter to the set, and takes at most one away.
				likely := bits.OnesCount64(letters&^other) <= most && bits.OnesCount64(other&^letters) <= most
				if likely && within(key, list.keys[i], most) && !yield(list.keys[i]) {
					return
				}
			}
		}
	}
}

func slipsAllowed(key string) int {
	switch {
	case len(key) < 4, len(key) > longestKey:
		return 0
	case len(key) < 10:
		return 1
	}
	return 2
}

func letterSet(key string) uint64 {
	var set uint64
	for i := range len(key) {
		set |= 1 << (key[i] % 64)
	}
	return set
}

// within reports whether one key becomes another by at most so many slips: a letter added, dropped, changed or swapped
// with its neighbour. A swap is the commonest slip, and Levenshtein's distance would count it as two.
func within(a, b string, slips int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	switch {
	case a == "" || b == "":
		return len(a)+len(b) <= slips
	case slips == 0, len(a)-len(b) > slips, len(b)-len(a) > slips:
		return false
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return within(a[1:], b[1:], slips-1) || within(a[1:], b, slips-1) || within(a, b[1:], slips-1) || swapped && within(a[2:], b[2:], slips-1)
}
