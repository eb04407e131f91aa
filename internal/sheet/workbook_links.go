package sheet

import (
	"encoding/xml"
	"net/url"
	"path"
	"slices"
	"strings"
)

// A link leads from one part of a workbook to another. The parts may have any names, and only links tell which is which.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

// is ignores the start of the type, which differs between Strict workbooks and ordinary ones.
func (l link) is(kind string) bool { return strings.HasSuffix(l.Type, "/"+kind) }

// readLinks finds the main part and what it links to.
func (b *workbook) readLinks() (err error) {
	b.main = "xl/workbook.xml"
	top, _ := b.linksOf("") // without them, the usual name may still do
	if i := slices.IndexFunc(top, func(l link) bool { return l.is("officeDocument") && b.parts[l.Target] != nil }); i >= 0 {
		b.main = top[i].Target
	}
	var root struct{ XMLName xml.Name }
	if b.parts[b.main] == nil || path.Ext(b.main) == ".bin" {
		return b.foreign()
	}
	if err := b.unmarshal(b.main, &root); err != nil {
		return err
	}
	if root.XMLName.Local != "workbook" {
		return b.foreign()
	}
	b.links, err = b.linksOf(b.main)
	return err
}

// linksOf returns the links of a part, or of the whole file for no name. Their targets are keys of b.parts.
func (b *workbook) linksOf(partName string) ([]link, error) {
	var links struct {
		All []link `xml:"Relationship"`
	}
	folder, name := path.Split(partName)
	err := b.unmarshal(folder+"_rels/"+name+".rels", &links)
	for i, l := range links.All {
		target, absolute := strings.CutPrefix(partKey(l.Target), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		if plain, err := url.PathUnescape(target); err == nil && b.parts[target] == nil {
			target = partKey(plain)
		}
		links.All[i].Target = target
	}
	return links.All, err
}

// linked returns the name of the one part of a kind. Some programs write it under its usual name and do not link it.
func (b *workbook) linked(kind string) string {
	if i := slices.IndexFunc(b.links, func(l link) bool { return l.is(kind) }); i >= 0 {
		return b.links[i].Target
	}
	return path.Join(path.Dir(b.main), partKey(kind)+".xml")
}

func partKey(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }
