package sheet

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// A cellStyle is what a number format says about the meaning of a number.
type cellStyle struct {
	date, time bool
	elapsed    bool   // its hours run on past 24, as in [h]:mm
	either     bool   // a date in one country and a time in another
	padding    string // a format such as 0000 or "K-"000, which makes an id of a whole number
}

func (b *workbook) readStyles() error {
	partName := b.linked("styles")
	if b.parts[partName] == nil {
		return nil
	}
	type format struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []format `xml:"numFmts>numFmt"`
		Cells   []format `xml:"cellXfs>xf"`
	}
	if err := b.unmarshal(partName, &styles); err != nil {
		return err
	}
	custom := map[int]cellStyle{}
	for _, f := range styles.Formats {
		custom[f.ID] = styleOf(f.Code)
	}
	for _, cell := range styles.Cells {
		style, ok := custom[cell.ID]
		if !ok {
			style = builtInStyle(cell.ID)
		}
		b.styles = append(b.styles, style)
	}
	return nil
}

// builtInStyle knows the formats that a workbook names by number alone (ECMA-376, part 1, 18.8.30).
// Those from 27 to 36 and from 50 on are Chinese, Japanese, Korean or Thai.
func builtInStyle(id int) cellStyle {
	switch id {
	case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81:
		return cellStyle{date: true}
	case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80:
		return cellStyle{time: true}
	case 46, 79:
		return cellStyle{time: true, elapsed: true}
	case 22, 77:
		return cellStyle{date: true, time: true}
	case 34, 35, 52, 53, 55, 56:
		return cellStyle{time: true, either: true}
	}
	return cellStyle{}
}

var (
	formatLiterals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]{3,}\]|general`)
	paddedFormat   = regexp.MustCompile(`^("[^"0]{0,20}"|(\\[^0]){0,20})0(0|\\?[- ]0){1,30}$`)
)

func styleOf(code string) cellStyle {
	code, _, _ = strings.Cut(code, ";")
	if paddedFormat.MatchString(code) {
		return cellStyle{padding: strings.NewReplacer(`"`, "", `\`, "").Replace(code)}
	}
	code = formatLiterals.ReplaceAllString(strings.ToLower(code), "")
	elapsed := strings.Contains(code, "[h") || strings.Contains(code, "[m") || strings.Contains(code, "[s")
	return cellStyle{date: strings.ContainsAny(code, "dy"), time: strings.ContainsAny(code, "hs") || elapsed, elapsed: elapsed}
}

func (b *workbook) style(index int) cellStyle {
	if index < len(b.styles) {
		return b.styles[index]
	}
	return cellStyle{}
}

// numberCell turns a stored number into what its format means, but never rounds as a format would.
func (b *workbook) numberCell(stored string, style cellStyle) Cell {
	if _, mark, plain := parsePlain(stored); plain && mark != Comma && style == (cellStyle{}) && !strings.HasSuffix(stored, ".0") {
		return Number(stored)
	}
	const lastDate = 2_958_465 // 31 December 9999
	value, ok := parseWith(stored, Point)
	switch {
	case !ok:
		return Text(unescapeText([]byte(stored)))
	case (style.date || style.time) && value >= 0 && value <= lastDate:
		return Text(b.moment(value, style))
	case style.padding != "" && value >= 0 && value < 1e15 && value == math.Trunc(value):
		return Text(pad(strconv.FormatFloat(value, 'f', 0, 64), style.padding))
	case allDigits(stored):
		return Number(stored)
	}
	// Excel stores 17 digits and means 15: its 0.1 + 0.2 is 0.3.
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', 14, 64), 64)
	return Float(rounded)
}

// pad fills the zeros of a format with digits, from the right.
func pad(digits, format string) string {
	text, first := []byte(format), strings.IndexByte(format, '0')
	for i := len(text) - 1; i >= first && digits != ""; i-- {
		if text[i] == '0' {
			text[i], digits = digits[len(digits)-1], digits[:len(digits)-1]
		}
	}
	return string(text[:first]) + digits + string(text[first:])
}
