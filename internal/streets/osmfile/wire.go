package osmfile

import (
	"errors"
	"iter"

	"google.golang.org/protobuf/encoding/protowire"
)

// wire reads Protocol Buffers. It keeps the first fault and reads nothing after it, so callers check once.
type wire struct{ err error }

// A field has a value if it is a number, and else bytes.
type field struct {
	number protowire.Number
	value  uint64
	bytes  []byte
}

func (w *wire) fail(cause string) {
	if w.err == nil {
		w.err = errors.New(cause)
	}
}

func (w *wire) fields(message []byte) iter.Seq[field] {
	return func(yield func(field) bool) {
		for rest := message; len(rest) > 0 && w.err == nil; {
			number, kind, n := protowire.ConsumeTag(rest)
			f := field{number: number}
			if n >= 0 {
				switch rest = rest[n:]; kind {
				case protowire.VarintType:
					f.value, n = protowire.ConsumeVarint(rest)
				case protowire.BytesType:
					f.bytes, n = protowire.ConsumeBytes(rest)
				default:
					n = protowire.ConsumeFieldValue(number, kind, rest)
				}
			}
			if n < 0 {
				w.fail("a field is malformed")
				return
			}
			if rest = rest[n:]; !yield(f) {
				return
			}
		}
	}
}

// next takes one number from a packed list.
func (w *wire) next(list *[]byte) uint64 {
	value, n := protowire.ConsumeVarint(*list)
	if n < 0 {
		w.fail("a list ends too soon")
		*list = nil
		return 0
	}
	*list = (*list)[n:]
	return value
}

func (w *wire) nextSigned(list *[]byte) int64 { return protowire.DecodeZigZag(w.next(list)) }
