package urls

import "testing"

func TestWithQuerySetsAndRemovesParameters(t *testing.T) {
	if got, want := WithQuery("/days/1?page=3&q=a", "page", "", "q", "a&b"), "/days/1?q=a%26b"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
