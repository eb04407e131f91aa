package address

import (
	"cmp"
	"maps"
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
	fewest := map[int32]int{}
	for _, key := range n.keys() {
		most, letters := slipsAllowed(key), letterSet(key)
		for length := len(key) - most; most > 0 && length <= min(len(key)+most, longestKey); length++ {
			list := &d.byLength[length]
			for i, other := range list.letters {
				// A slip adds at most one letter to the set, and takes at most one away.
				if bits.OnesCount64(letters&^other) > most || bits.OnesCount64(other&^letters) > most {
					continue
				}
				if count := max(slips(key, list.keys[i]), 1); count <= most {
					for _, value := range d.entries[list.keys[i]] {
						fewest[value] = min(cmp.Or(fewest[value], count), count)
					}
				}
			}
		}
	}
	for _, value := range slices.Sorted(maps.Keys(fewest)) {
		i := fewest[value] - 1
		found[i] = append(found[i], value)
	}
	return found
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

// slips counts the letters to add, drop, change or swap with their neighbour, to make one key of another.
// A swap is the commonest slip, and Levenshtein's distance would count it as two.
func slips(a, b string) int {
	var rows [3][longestKey + 1]uint8
	older, old, row := &rows[0], &rows[1], &rows[2]
	for j := range len(b) + 1 {
		old[j] = uint8(j)
	}
	for i := 1; i <= len(a); i++ {
		row[0] = uint8(i)
		for j := 1; j <= len(b); j++ {
			changed := old[j-1]
			if a[i-1] != b[j-1] {
				changed++
			}
			row[j] = min(changed, old[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		older, old, row = old, row, older
	}
	return int(old[len(b)])
}
