package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// These flags refuse zero, which a request reads as "not given": --dmax 0 must not mean no limit.

// A positive is a flag for a number above zero.
type positive struct{ value *float64 }

func (p *positive) Set(text string) error {
	const largest = 1e10 // in miles, still a number of metres that the planner takes
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || !(value > 0):
		return errors.New("give a number above zero, such as 12.5")
	case value > largest:
		return fmt.Errorf("give at most %.0f", largest)
	}
	*p.value = value
	return nil
}

func (p *positive) String() string { return strconv.FormatFloat(*p.value, 'f', -1, 64) }
func (p *positive) Type() string   { return "number" }

// A count is a flag for a whole number from one on.
type count struct {
	value *int
	most  int
}

func (c *count) Set(text string) error {
	value, err := strconv.Atoi(text)
	if err != nil || value < 1 || value > c.most {
		return fmt.Errorf("give a whole number from 1 to %d", c.most)
	}
	*c.value = value
	return nil
}

func (c *count) String() string { return strconv.Itoa(*c.value) }
func (c *count) Type() string   { return "number" }

// A duration is a flag for a span of time above zero.
type duration struct{ value *time.Duration }

func (d *duration) Set(text string) error {
	value, err := time.ParseDuration(text)
	if err != nil || value <= 0 {
		return errors.New("give a time above zero with its unit, such as 300ms, 5s or 7h30m")
	}
	*d.value = value
	return nil
}

func (d *duration) String() string {
	if *d.value == 0 {
		return ""
	}
	return d.value.String()
}

func (d *duration) Type() string { return "duration" }

// A choice is a flag for one of a few words.
type choice[T ~string] struct {
	value *T
	words []string
}

// addChoice adds a flag whose words the help lists and the shell completes.
func addChoice[T ~string](cmd *cobra.Command, value *T, name, usage string, options ...T) {
	c := &choice[T]{value: value}
	for _, option := range options {
		c.words = append(c.words, string(option))
	}
	cmd.Flags().Var(c, name, usage+": "+strings.Join(c.words, ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.words, cobra.ShellCompDirectiveNoFileComp)))
}

// shortWords are accepted for the words that the help lists.
var shortWords = map[string]string{"csv-eu": "csv-european"}

func (c *choice[T]) Set(text string) error {
	text = cmp.Or(shortWords[strings.ToLower(text)], text)
	at := slices.IndexFunc(c.words, func(word string) bool { return strings.EqualFold(word, text) })
	if at < 0 {
		return fmt.Errorf("choose one of %s", strings.Join(c.words, ", "))
	}
	*c.value = T(c.words[at])
	return nil
}

func (c *choice[T]) String() string { return string(*c.value) }
func (c *choice[T]) Type() string   { return "word" }
