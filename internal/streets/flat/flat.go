// Package flat stores slices as they lie in memory, so that loading a large one costs no more than copying it.
package flat

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"unsafe"
)

// ErrDamaged is returned for data that is not as it was written, or was written by a machine of the other byte order.
var ErrDamaged = errors.New("the stored data is damaged")

var checksums = crc32.MakeTable(crc32.Castagnoli)

// A Coder either writes or reads, so that one function can list a type's slices for both. It stops at its first error.
type Coder struct {
	w   io.Writer
	r   io.Reader
	err error
}

// Writing makes a Coder that writes.
func Writing(w io.Writer) *Coder { return &Coder{w: w} }

// Reading makes a Coder that reads.
func Reading(r io.Reader) *Coder { return &Coder{r: r} }

// Err is the first error.
func (c *Coder) Err() error { return c.err }

// Slice writes a slice or replaces it with the next one read. T must hold no pointers.
func Slice[T any](c *Coder, slice *[]T) {
	// The length has its own checksum, so a damaged one is noticed before that much memory is asked for.
	length := binary.NativeEndian.AppendUint64(nil, uint64(len(*slice)))
	if c.checked(length); c.err != nil {
		return
	}
	if c.r != nil {
		*slice = make([]T, binary.NativeEndian.Uint64(length))
	}
	var element T
	c.checked(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(*slice))), len(*slice)*int(unsafe.Sizeof(element))))
}

func (c *Coder) checked(data []byte) {
	c.transfer(data)
	sum := crc32.Checksum(data, checksums)
	stored := binary.NativeEndian.AppendUint32(nil, sum)
	if c.transfer(stored); c.err == nil && binary.NativeEndian.Uint32(stored) != sum {
		c.err = ErrDamaged
	}
}

func (c *Coder) transfer(data []byte) {
	switch {
	case c.err != nil:
	case c.w != nil:
		_, c.err = c.w.Write(data)
	default:
		if _, c.err = io.ReadFull(c.r, data); errors.Is(c.err, io.EOF) || errors.Is(c.err, io.ErrUnexpectedEOF) {
			c.err = ErrDamaged
		}
	}
}
