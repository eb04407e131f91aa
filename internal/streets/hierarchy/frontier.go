package hierarchy

// frontier is the state of one run of Dijkstra's algorithm. It is reused, and clearing it costs only what was touched.
type frontier struct {
	// slack is how far below Unreachable each node's cost is, so that fresh memory means "not reached".
	slack   []Cost
	touched []uint32
	heap    []End
}

func newFrontier(nodes int) *frontier { return &frontier{slack: make([]Cost, nodes)} }

func (f *frontier) cost(node uint32) Cost { return Unreachable - f.slack[node] }

func (f *frontier) clear() {
	for _, node := range f.touched {
		f.slack[node] = 0
	}
	f.touched, f.heap = f.touched[:0], f.heap[:0]
}

// set records a cost that is below the node's present one.
func (f *frontier) set(node uint32, cost Cost) {
	if f.slack[node] == 0 {
		f.touched = append(f.touched, node)
	}
	f.slack[node] = Unreachable - cost
}

func (f *frontier) push(node uint32, cost Cost) {
	f.heap = append(f.heap, End{})
	heap, i := f.heap, len(f.heap)-1
	for i > 0 && heap[(i-1)/2].Cost > cost {
		heap[i], i = heap[(i-1)/2], (i-1)/2
	}
	heap[i] = End{node, cost}
}

// pop takes the cheapest node that is not settled yet.
func (f *frontier) pop() (End, bool) {
	for len(f.heap) > 0 {
		top, last := f.heap[0], f.heap[len(f.heap)-1]
		f.heap = f.heap[:len(f.heap)-1]
		if heap := f.heap; len(heap) > 0 {
			i := 0
			for child := 1; child < len(heap); child = 2*i + 1 {
				if child+1 < len(heap) && heap[child+1].Cost < heap[child].Cost {
					child++
				}
				if heap[child].Cost >= last.Cost {
					break
				}
				heap[i], i = heap[child], child
			}
			heap[i] = last
		}
		if top.Cost == f.cost(top.Node) {
			return top, true
		}
	}
	return End{}, false
}
