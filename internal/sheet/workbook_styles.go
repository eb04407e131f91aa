package sheet

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A cellStyle is what a number format says about the meaning of a number.
type cellStyle struct {
	date, time bool
	padding    string // a format such as 0000 or "K-"000, which makes an id of a whole number
}

func (b *workbook) readStyles() error {
	const partName = "xl/styles.xml"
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
func builtInStyle(id int) cellStyle {
	return cellStyle{date: id >= 14 && id <= 17 || id == 22, time: id >= 18 && id <= 22 || id >= 45 && id <= 47}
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
	return cellStyle{date: strings.ContainsAny(code, "dy"), time: strings.ContainsAny(code, "hs") || strings.Contains(code, "[m")}
}

// numberCell turns a stored number into what its format means, but never rounds as a format would.
func (b *workbook) numberCell(stored string, styleIndex int) Cell {
	var style cellStyle
	if styleIndex < len(b.styles) {
		style = b.styles[styleIndex]
	}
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

// moment writes a count of days as a date, a time or both.
func (b *workbook) moment(days float64, style cellStyle) string {
	const day = 24 * 3600
	seconds := int64(math.Round(days * day))
	if days < 1 || !style.date && days < 366 {
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if b.mac {
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	moment := time.Unix(epoch.Unix()+seconds, 0).UTC()
	if !style.time && seconds%day == 0 {
		return moment.Format(time.DateOnly)
	}
	return moment.Format(time.DateTime)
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
