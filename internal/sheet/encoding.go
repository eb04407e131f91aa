package sheet

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A codePage is a one-byte encoding, with the letters beyond ASCII of each language that is written in it.
type codePage struct {
	name      string
	region    string
	charmap   *charmap.Charmap
	alphabets []string
}

var western = []string{"äöüßé", "àâçéèêëîïôùûüœ", "áéíñóúüºª", "àèéìòù", "áàâãçéêíóôõúºª", "åäöé", "æøåé"}

// codePages lists the likelier first, which wins a tie.
var codePages = []codePage{
	{"windows-1252", "Western European", charmap.Windows1252, western},
	{"windows-1250", "Central European", charmap.Windows1250, []string{"ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"}},
	{"windows-1251", "Cyrillic", charmap.Windows1251, []string{"абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє"}},
	{"windows-1253", "Greek", charmap.Windows1253, []string{"αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώ"}},
	{"windows-1254", "Turkish", charmap.Windows1254, []string{"çğıİöşü"}},
	{"windows-1257", "Baltic", charmap.Windows1257, []string{"ąčęėįšųūž", "āčēģīķļņšūž"}},
	{"macintosh", "Western, Mac", charmap.Macintosh, western},
	{"ibm850", "Western, DOS", charmap.CodePage850, western},
	{"windows-1255", "Hebrew", charmap.Windows1255, nil},
	{"windows-1256", "Arabic", charmap.Windows1256, nil},
}

// Encodings lists the values of Options.Encoding.
func Encodings() []string {
	names := make([]string, len(codePages))
	for i, page := range codePages {
		names[i] = page.name
	}
	return names
}

// EncodingLabel says what one of Encodings is for.
func EncodingLabel(name string) string {
	if page := pageNamed(name); page != nil {
		return page.region + " (" + page.name + ")"
	}
	return name
}

func pageNamed(name string) *codePage {
	for i := range codePages {
		if strings.EqualFold(codePages[i].name, name) {
			return &codePages[i]
		}
	}
	return nil
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark, and UTF-16 also by the zero bytes of Latin text.
func wideEncoding(start []byte) (string, encoding.Encoding) {
	var zeros [2]int
	start = start[:min(len(start), 512)]
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(start, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(start, []byte("\x00\x00\xfe\xff")):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(start, []byte("\xff\xfe")), bytes.HasPrefix(start, []byte("\xfe\xff")), zeros[1] > len(start)/4:
		return "UTF-16", utf.UTF16(utf.LittleEndian, utf.UseBOM)
	case zeros[0] > len(start)/4:
		return "UTF-16", utf.UTF16(utf.BigEndian, utf.UseBOM)
	}
	return "", nil
}

// A decoder turns rows into Unicode. It keeps to UTF-8 until a row is not, because a file in a code page
// may well start with thousands of rows of ASCII.
type decoder struct {
	name   string
	page   *codePage
	sample []byte // the start of the file
	guess  string // a word that shows the effect of a guessed code page

	damaged int // the number of the first row with a byte that is no character
}

func (d *decoder) decode(number int, row []byte) string {
	if utf8.Valid(row) {
		return norm.NFC.String(string(row))
	}
	if mostlyUTF8(row) { // a stray byte, as where a program has cut a name short
		d.damaged = cmp.Or(d.damaged, number)
		return norm.NFC.String(strings.ToValidUTF8(string(row), "\ufffd"))
	}
	guessed := d.page == nil
	if guessed {
		d.page = likeliestPage(append(d.sample, row...))
	}
	d.name = d.page.name
	var text strings.Builder
	for _, b := range row {
		text.WriteRune(d.page.charmap.DecodeByte(b))
	}
	if guessed {
		d.guess = firstAccentedWord(text.String())
	}
	return text.String()
}

// notes tells where the text of a file may not be what its author wrote.
func (d *decoder) notes(file string) (notes []fleet.Note) {
	if d.guess != "" {
		notes = append(notes, fleet.Note{Kind: "encoding", Message: fmt.Sprintf(
			"%s does not state its encoding and was read as %s, which gives %q. If that is misspelt, choose another encoding or save the file as UTF-8.",
			file, d.name, d.guess)})
	}
	if d.damaged != 0 {
		notes = append(notes, fleet.Note{Kind: "damaged_text", Message: fmt.Sprintf(
			"%s: damaged characters were read as \ufffd, the first in row %d. Correct them if they are in an id or an address.", file, d.damaged)})
	}
	return notes
}

func mostlyUTF8(row []byte) bool {
	balance := 0
	for _, r := range string(row) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance > 0
}

func firstAccentedWord(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) })
	for _, word := range words {
		if utf8.RuneCountInString(word) < len(word) {
			return word
		}
	}
	return ""
}

// likeliestPage picks the code page in which the text is most like the words of one language.
func likeliestPage(text []byte) *codePage {
	// A list of Western names often mixes languages, so the usual page also gets some credit for all of them.
	best := &codePages[0]
	bestScore := (best.bestScore(text) + best.score(text, strings.Join(western, ""))) / 2
	for i := 1; i < len(codePages); i++ {
		if score := codePages[i].bestScore(text); score-score/4 > bestScore {
			best, bestScore = &codePages[i], score-score/4
		}
	}
	return best
}

func (p codePage) bestScore(text []byte) int {
	best := 0
	for _, alphabet := range p.alphabets {
		best = max(best, p.score(text, alphabet))
	}
	return best
}

// score counts the bytes beyond ASCII that are letters of the alphabet in a likely place.
func (p codePage) score(text []byte, alphabet string) int {
	score := 0
	for i, b := range text {
		if b < utf8.RuneSelf {
			continue
		}
		letter := p.charmap.DecodeByte(b)
		before, after := p.charmap.DecodeByte(text[max(i-1, 0)]), p.charmap.DecodeByte(text[min(i+1, len(text)-1)])
		known := strings.ContainsRune(alphabet, letter) || strings.ContainsRune(alphabet, unicode.ToLower(letter))
		capitalInWord := unicode.IsUpper(letter) && unicode.IsLower(before)
		amongLatin := isASCIILetter(before) || isASCIILetter(after)
		if known && !capitalInWord && amongLatin == unicode.Is(unicode.Latin, letter) {
			score++
		}
	}
	return score
}

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }
