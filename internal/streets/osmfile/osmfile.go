// Package osmfile reads an OpenStreetMap extract, .osm.pbf or .osm, as a stream.
//
// It goes through the file twice, so the order of the objects does not matter. Only the positions of nodes stay in memory.
package osmfile

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"
)

// maxNodes is the most nodes that Read keeps. Each takes 16 bytes.
const maxNodes = 100_000_000

// A Visitor is shown every tagged node and every relation, and after all of those every way. Any function may be nil.
// The objects and their slices are reused after the call; their strings may be kept.
type Visitor struct {
	Node     func(*osm.Node)
	Relation func(*osm.Relation)
	// Way gets the positions of its nodes, where they are known: see [Located]. A way with none is left out.
	Way func(*osm.Way)
}

// Options narrow and follow a reading. The zero value reads everything.
type Options struct {
	// Keep says whether a node is wanted. The rest are treated as missing from the file.
	Keep func(orb.Point) bool
	// Progress is told the share of the work that is done, from 0 to 1.
	Progress func(float64)
}

// Error says what is wrong with the file itself, in a sentence for the person who supplied it.
type Error string

func (e Error) Error() string { return string(e) }

const (
	errEmpty   = Error("The file is empty.")
	errCutOff  = Error("The file is cut off before its end. Download or copy it again.")
	errNotAMap = Error("This is not an OpenStreetMap extract. Its name should end in .osm.pbf or .osm.")
	errPacked  = Error("The file is a compressed archive. Unpack it, or take the .osm.pbf form of the extract.")
	errHistory = Error("The file holds several versions of the same objects. Take a plain extract, not one with history or changes.")
)

func damaged(where string, cause error) Error {
	return Error(fmt.Sprintf("The file is damaged %s (%v). Download or copy it again.", where, cause))
}

// Located says whether the position of a way's node is known. Extracts often end in mid-street.
func Located(node osm.WayNode) bool { return node.Version != 0 }

// A format goes through a file once for each call.
type format interface {
	nodesAndRelations(ctx context.Context, node func(*osm.Node) error, relation func(*osm.Relation)) error
	ways(ctx context.Context, way func(*osm.Way)) error
}

// Read shows the file's objects to the visitors. A fault of the file is an [Error].
func Read(ctx context.Context, file io.ReadSeeker, options Options, visitors ...Visitor) error {
	watched := &watchedFile{ReadSeeker: file}
	err := read(ctx, watched, options, visitors)
	return cmp.Or(watched.err, err)
}

// A watchedFile keeps a failure to read, which a decoder would report as damage.
type watchedFile struct {
	io.ReadSeeker
	err error
}

func (f *watchedFile) Read(into []byte) (int, error) {
	n, err := f.ReadSeeker.Read(into)
	if err != nil && !errors.Is(err, io.EOF) {
		f.err = err
	}
	return n, err
}

func read(ctx context.Context, file io.ReadSeeker, options Options, visitors []Visitor) error {
	source, err := open(file, options.Progress)
	if err != nil {
		return err
	}
	r := reading{keep: options.Keep, visitors: visitors}
	if err := source.nodesAndRelations(ctx, r.node, r.relation); err != nil {
		return err
	}
	if !r.positions.finish() {
		return errHistory
	}
	return source.ways(ctx, r.way)
}

// Check looks at the start of a file and at its frame, without unpacking it. It finds most wrong and cut-off files at once.
func Check(file io.ReadSeeker) error {
	watched := &watchedFile{ReadSeeker: file}
	_, err := open(watched, nil)
	return cmp.Or(watched.err, err)
}

func open(file io.ReadSeeker, progress func(float64)) (format, error) {
	if progress == nil {
		progress = func(float64) {}
	}
	size, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return nil, err
	}
	start := make([]byte, min(size, 512))
	if err := readAt(file, start, 0); err != nil {
		return nil, err
	}
	begins := func(magic string) bool { return bytes.HasPrefix(start, []byte(magic)) }
	switch text := bytes.TrimLeft(start, "\ufeff \t\r\n"); {
	case size == 0:
		return nil, errEmpty
	case begins("\x00\x00") && bytes.Contains(start, []byte(headerBlock)):
		return openPBF(file, size, progress)
	case bytes.HasPrefix(text, []byte("<")):
		return openXML(file, size, progress)
	case begins("\x1f\x8b"), begins("BZh"), begins("PK\x03\x04"):
		return nil, errPacked
	}
	return nil, errNotAMap
}

func readAt(file io.ReadSeeker, into []byte, offset int64) error {
	if _, err := file.Seek(offset, io.SeekStart); err != nil {
		return err
	}
	_, err := io.ReadFull(file, into)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errCutOff
	}
	return err
}

type reading struct {
	keep      func(orb.Point) bool
	visitors  []Visitor
	positions positions
}

func (r *reading) node(node *osm.Node) error {
	if !(node.Lat >= -90 && node.Lat <= 90 && node.Lon >= -180 && node.Lon <= 180) {
		return damaged(fmt.Sprintf("at node %d", node.ID), fmt.Errorf("%g, %g is no place on Earth", node.Lat, node.Lon))
	}
	if r.keep != nil && !r.keep(node.Point()) {
		return nil
	}
	if r.positions.Len() == maxNodes {
		return Error(fmt.Sprintf("The map has more than %d million points. Take a smaller extract, or keep less of it.", maxNodes/1_000_000))
	}
	r.positions.add(node)
	for _, visitor := range r.visitors {
		if visitor.Node != nil && len(node.Tags) > 0 {
			visitor.Node(node)
		}
	}
	return nil
}

func (r *reading) relation(relation *osm.Relation) {
	for _, visitor := range r.visitors {
		if visitor.Relation != nil {
			visitor.Relation(relation)
		}
	}
}

func (r *reading) way(way *osm.Way) {
	located := false
	for i := range way.Nodes {
		located = r.positions.locate(&way.Nodes[i]) || located
	}
	for _, visitor := range r.visitors {
		if visitor.Way != nil && located {
			visitor.Way(way)
		}
	}
}
