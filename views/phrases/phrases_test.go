package phrases

import (
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestEveryPhraseHasEveryLanguageWithTheSameValues(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "phrases.go", nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	verbs, checked := regexp.MustCompile(`%.`), 0
	for node := range ast.Preorder(file) {
		phrase, ok := node.(*ast.CompositeLit)
		if !ok {
			continue
		}
		english, ok := phrase.Elts[0].(*ast.BasicLit)
		if !ok {
			continue
		}
		if checked++; len(phrase.Elts) != len(languages) {
			t.Errorf("%s is in %d languages", english.Value, len(phrase.Elts))
		}
		for _, text := range phrase.Elts {
			if other := text.(*ast.BasicLit).Value; !slices.Equal(verbs.FindAllString(other, -1), verbs.FindAllString(english.Value, -1)) {
				t.Errorf("%s takes other values than %s", other, english.Value)
			}
		}
	}
	if checked == 0 {
		t.Error("no phrase was found")
	}
	for _, reason := range fleet.FailureReasons {
		if phrase := reasons[reason]; slices.Contains(phrase[:], "") {
			t.Errorf("%s is worded %q", reason, phrase)
		}
	}
}

func TestThePhonesFirstKnownLanguageIsChosen(t *testing.T) {
	for header, want := range map[string]string{
		"": "en", "de-AT,de;q=0.9,en;q=0.8": "de", "da,nl;q=0.5,fr;q=0.7": "fr", "pt-BR": "pt", "ES-419": "es", "ja,*;q=0.1": "en", ";;=,": "en", "it;q=0": "en",
	} {
		if got := Choose(header).Code(); got != want {
			t.Errorf("%q gives %s, want %s", header, got, want)
		}
	}
}

func TestFiguresAreWrittenAsTheLanguageReadsThem(t *testing.T) {
	const english = "12 crates, 1,200.5 kg"
	if got := Choose("de").Figures(english); got != "12 crates, 1\u202f200,5 kg" || Choose("en").Figures(english) != english {
		t.Errorf("in German it is %q", got)
	}
}
