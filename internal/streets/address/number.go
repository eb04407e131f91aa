package address

import (
	"strconv"
	"strings"
)

// widestRange is the most that the ends of a range such as "12-18" differ by. Beyond it the two numbers mean something else.
const widestRange = 20

// A number is a house number in one spelling: "12", "12a", "12bis", "12-14", "12/3" or "12+1/2".
type number string

// readNumber reads a house number from the start of some tokens, and says how many it took.
func readNumber(tokens []token) (number, int) {
	if len(tokens) == 0 || !isHouseNumber(tokens[0]) {
		return "", 0
	}
	text, n := strings.TrimLeft(tokens[0].text(), "0"), 1
	if text == "" || !isDigit(text[0]) {
		text = "0" + text
	}
	for ; n < len(tokens) && tokens[n].part == tokens[0].part; n++ {
		t, plain := tokens[n], isDigit(text[len(text)-1])
		tied := t.lead == '-' || t.lead == '/'
		switch next := tokens[n+1:]; {
		case t.text() == "1" && !tied && len(next) > 0 && next[0].lead == '/' && next[0].text() == "2":
			return number(text + "+1/2"), n + 2
		case t.isLetter() && len(next) > 0 && next[0].lead == '-' && digitsAtStart(next[0].text()) >= 4:
			return number(text), n // the letter is a country's, as in "A-6800"
		case plain && (t.isLetter() || numberSuffixes[t.text()]):
			text += t.text()
		case tied && (t.isNumber() || t.isLetter()):
			text += string(t.lead) + t.text()
		default:
			return number(text), n
		}
	}
	return number(text), n
}

func isHouseNumber(t token) bool {
	const mostDigits = 6
	digits := digitsAtStart(t.text())
	rest := t.text()[digits:]
	return digits > 0 && digits <= mostDigits && (len(rest) <= 1 || numberSuffixes[rest] || len(rest) == 2 && !ordinalEndings[rest])
}

// value returns the number without what follows its first digits.
func (n number) value() int {
	value, _ := strconv.Atoi(string(n[:digitsAtStart(string(n))]))
	return value
}

// split parts "12-14" or "12/3" at its first tie. A simple number has no second half.
func (n number) split() (first, second number) {
	if i := strings.IndexAny(string(n), "-/"); i > 0 && !strings.Contains(string(n), "+") {
		return n[:i], n[i+1:]
	}
	return n, ""
}

func (n number) isRange() bool {
	first, second := n.split()
	return second.value() > first.value() && second.value()-first.value() <= widestRange
}

// within lists the simple numbers that a range or a number with a staircase stands for.
func (n number) within() []number {
	first, second := n.split()
	switch {
	case second == "":
		return nil
	case len(second) == 1 && !isDigit(second[0]):
		return []number{first, number(strconv.Itoa(first.value())) + second}
	case !n.isRange():
		return []number{first}
	}
	all := []number{first, second}
	step := 2 - (second.value()-first.value())%2
	for value := first.value() + step; value < second.value() && n[len(first)] == '-'; value += step {
		all = append(all, number(strconv.Itoa(value)))
	}
	return all
}

// taggedNumbers reads the value of addr:housenumber, which may be a list.
func taggedNumbers(value string) []number {
	if n := digitsAtStart(value); n == len(value) && n > 0 && n <= 6 && value[0] != '0' {
		return []number{number(value)}
	}
	var numbers []number
	for item := range strings.FieldsFuncSeq(value, func(r rune) bool { return r == ';' || r == ',' }) {
		tokens := tokenize(item)
		if found, n := readNumber(tokens); n > 0 && n == len(tokens) {
			numbers = append(numbers, found)
		}
	}
	return numbers
}

// String writes the number as an address does.
func (n number) String() string {
	text := strings.ReplaceAll(string(n), "+", " ")
	if rest := text[digitsAtStart(text):]; numberSuffixes[rest] {
		return strings.TrimSuffix(text, rest) + " " + rest
	}
	return text
}
