package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const groupAnnotation = "group"

// groupFlags puts the flags that have no group yet under a heading of the help.
func groupFlags(cmd *cobra.Command, heading string) {
	cmd.Flags().SortFlags = false
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if groupOf(flag) == "" {
			cobra.CheckErr(cmd.Flags().SetAnnotation(flag.Name, groupAnnotation, []string{heading}))
		}
	})
	cmd.SetUsageFunc(printGroupedUsage)
}

func groupOf(flag *pflag.Flag) string { return strings.Join(flag.Annotations[groupAnnotation], "") }

// firstGiven returns the name of a flag of some groups that is on the command line, or nothing.
func firstGiven(cmd *cobra.Command, headings ...string) (name string) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if slices.Contains(headings, groupOf(flag)) {
			name = cmp.Or(name, flag.Name)
		}
	})
	return name
}

func printGroupedUsage(cmd *cobra.Command) error {
	const width = 110
	var headings []string
	groups := make(map[string]*pflag.FlagSet)
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		heading := cmp.Or(groupOf(flag), "Other flags")
		if groups[heading] == nil {
			headings = append(headings, heading)
			groups[heading] = &pflag.FlagSet{}
		}
		groups[heading].AddFlag(flag)
	})
	cmd.Printf("Usage:\n  %s\n\nExamples:\n%s\n", cmd.UseLine(), cmd.Example)
	for _, heading := range headings {
		cmd.Printf("\n%s:\n%s", heading, groups[heading].FlagUsagesWrapped(width))
	}
	return nil
}
