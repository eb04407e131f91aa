// Package queue is a priority queue for the inner loops, where container/heap's interface calls cost too much.
package queue

// A Queue yields its items by rising key. The zero Queue is empty.
type Queue struct {
	entries []entry
}

type entry struct {
	key  int64
	item int32
}

// Len returns the number of items.
func (q *Queue) Len() int { return len(q.entries) }

// Reset empties the queue and keeps its memory.
func (q *Queue) Reset() { q.entries = q.entries[:0] }

// Push adds an item.
func (q *Queue) Push(item int32, key int64) {
	i := len(q.entries)
	q.entries = append(q.entries, entry{})
	for ; i > 0 && q.entries[(i-1)/2].key > key; i = (i - 1) / 2 {
		q.entries[i] = q.entries[(i-1)/2]
	}
	q.entries[i] = entry{key, item}
}

// Pop removes the item with the least key.
func (q *Queue) Pop() (item int32, key int64) {
	size := len(q.entries) - 1
	top, last := q.entries[0], q.entries[size]
	i := 0
	for child := 1; child < size; i, child = child, 2*child+1 {
		if child+1 < size && q.entries[child+1].key < q.entries[child].key {
			child++
		}
		if q.entries[child].key >= last.key {
			break
		}
		q.entries[i] = q.entries[child]
	}
	q.entries[i] = last
	q.entries = q.entries[:size]
	return top.item, top.key
}
