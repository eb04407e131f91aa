package fleet

import (
	"slices"
	"strings"
)

// Skills are lower-case words in alphabetical order, with a space between two.
type Skills string

// NewSkills returns a set of words as Skills.
func NewSkills(words ...string) Skills {
	words = strings.Fields(strings.ToLower(strings.Join(words, " ")))
	slices.Sort(words)
	return Skills(strings.Join(slices.Compact(words), " "))
}

// SkillsNeeded returns every skill that any of some stops needs.
func SkillsNeeded(stops []Stop) Skills {
	words := make([]string, len(stops))
	for i, stop := range stops {
		words[i] = string(stop.Rules.Skills)
	}
	return NewSkills(words...)
}

// List returns the skills one by one.
func (s Skills) List() []string { return strings.Fields(string(s)) }

// Without returns the skills that another set lacks.
func (s Skills) Without(other Skills) Skills {
	others := other.List()
	return NewSkills(slices.DeleteFunc(s.List(), func(skill string) bool { return slices.Contains(others, skill) })...)
}
