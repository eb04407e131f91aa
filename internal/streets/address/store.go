package address

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"slices"
)

const version = 1

// MarshalBinary writes the index for [Index.UnmarshalBinary].
func (ix *Index) MarshalBinary() ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(ix.contents)
	return data.Bytes(), err
}

// UnmarshalBinary reads what [Index.MarshalBinary] wrote.
func (ix *Index) UnmarshalBinary(data []byte) error {
	var c contents
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&c); err != nil {
		return fmt.Errorf("reading the map's addresses: %w", err)
	}
	if c.Version != version {
		return fmt.Errorf("the map's addresses are in format %d, and this release reads format %d", c.Version, version)
	}
	if !c.whole() {
		return errors.New("the map's addresses are damaged")
	}
	*ix = *newIndex(c)
	return nil
}

// whole reports whether everything that is referred to is there.
func (c *contents) whole() bool {
	outside := func(i int32, n int) bool { return i < 0 || int(i) >= n }
	noTown := func(i int32) bool { return outside(i, len(c.Towns)) }
	badHouse := func(h house) bool { return outside(h.Number, len(c.Numbers)) }
	badStretch := func(s stretch) bool {
		return outside(s.Locality, len(c.Localities)) || slices.ContainsFunc(s.Houses, badHouse)
	}
	return !slices.ContainsFunc(c.Streets, func(s street) bool { return len(s.Names) == 0 || slices.ContainsFunc(s.Stretches, badStretch) }) &&
		!slices.ContainsFunc(c.Localities, func(l locality) bool { return noTown(l.Town) || slices.ContainsFunc(l.Areas, noTown) }) &&
		!slices.ContainsFunc(c.Places, func(p place) bool { return len(p.Names) == 0 })
}
