package osmfile

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/paulmach/osm"
)

type xmlFile struct {
	file     io.ReadSeeker
	size     int64
	progress func(float64)
}

func openXML(file io.ReadSeeker, size int64, progress func(float64)) (*xmlFile, error) {
	f := &xmlFile{file, size, progress}
	if _, err := f.enterRoot(); err != nil {
		return nil, err
	}
	end := make([]byte, min(size, 4096))
	if err := readAt(file, end, size-int64(len(end))); err != nil {
		return nil, err
	}
	if !bytes.Contains(end, []byte("</osm")) {
		return nil, errCutOff
	}
	return f, nil
}

func (f *xmlFile) enterRoot() (*xml.Decoder, error) {
	if _, err := f.file.Seek(0, io.SeekStart); err != nil {
		return nil, err
	}
	decoder := xml.NewDecoder(f.file)
	decoder.CharsetReader = func(charset string, _ io.Reader) (io.Reader, error) {
		return nil, Error(fmt.Sprintf("The file is in the encoding %q. Save it as UTF-8.", charset))
	}
	for {
		token, err := decoder.Token()
		if known, ok := errors.AsType[Error](err); ok {
			return nil, known
		}
		root, isElement := token.(xml.StartElement)
		switch {
		case root.Name.Local == "osm":
			return decoder, nil
		case root.Name.Local == "osmChange":
			return nil, errHistory
		case isElement, err != nil:
			return nil, errNotAMap
		}
	}
}

func (f *xmlFile) nodesAndRelations(ctx context.Context, node func(*osm.Node) error, relation func(*osm.Relation)) error {
	return f.each(ctx, 0, func(decoder *xml.Decoder, element *xml.StartElement) error {
		switch element.Name.Local {
		case "node":
			if !slices.ContainsFunc(element.Attr, func(a xml.Attr) bool { return a.Name.Local == "lat" }) {
				break
			}
			var n osm.Node
			if err := decoder.DecodeElement(&n, element); err != nil {
				return err
			}
			return node(&n)
		case "relation":
			var r osm.Relation
			if err := decoder.DecodeElement(&r, element); err != nil {
				return err
			}
			relation(&r)
			return nil
		}
		return decoder.Skip()
	})
}

func (f *xmlFile) ways(ctx context.Context, way func(*osm.Way)) error {
	return f.each(ctx, 1, func(decoder *xml.Decoder, element *xml.StartElement) error {
		if element.Name.Local != "way" {
			return decoder.Skip()
		}
		var w osm.Way
		if err := decoder.DecodeElement(&w, element); err != nil {
			return err
		}
		way(&w)
		return nil
	})
}

// each hands every child of the root to consume, which must read it to its end.
func (f *xmlFile) each(ctx context.Context, pass float64, consume func(*xml.Decoder, *xml.StartElement) error) error {
	decoder, err := f.enterRoot()
	if err != nil {
		return err
	}
	for count := 0; ctx.Err() == nil; count++ {
		if count%10_000 == 0 {
			f.progress((pass + float64(decoder.InputOffset())/float64(f.size)) / 2)
		}
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.EndElement:
			return nil
		case xml.StartElement:
			if slices.ContainsFunc(token.Attr, marksDeletion) {
				err = decoder.Skip()
			} else {
				err = consume(decoder, &token)
			}
		}
		if known, ok := errors.AsType[Error](err); ok {
			return known
		} else if err != nil {
			line, _ := decoder.InputPos()
			return damaged(fmt.Sprintf("in line %d", line), err)
		}
	}
	return ctx.Err()
}

// marksDeletion knows the marks of the OpenStreetMap API and of the editor JOSM.
func marksDeletion(a xml.Attr) bool {
	return a.Name.Local == "visible" && a.Value == "false" || a.Name.Local == "action" && a.Value == "delete"
}
