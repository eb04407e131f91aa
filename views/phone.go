package views

import (
	"regexp"
	"strings"
)

// A slash parts an area code in 0664/22 33 44, so it ends a number only once that is long enough to be whole.
var (
	phoneNumber = regexp.MustCompile(`\+?\(?\d[\d\s()./-]*`)
	notDialled  = regexp.MustCompile(`[^\d+]`)
)

// firstNumber returns the digits to dial, of a text that may have remarks and further numbers.
func firstNumber(phone string) (digits string) {
	const shortestWhole = 8
	number := phoneNumber.FindString(phone)
	if strings.HasPrefix(number, "+") {
		number = strings.Replace(number, "(0)", "", 1)
	}
	for part := range strings.SplitSeq(number, "/") {
		if digits += notDialled.ReplaceAllString(part, ""); len(digits) >= shortestWhole {
			break
		}
	}
	return digits
}
