package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var generated = regexp.MustCompile(`^(?:random|subset:(.+)):(\d+):(\d+)$`)

// fileOf returns the file of a case's source: a path in the folder, random:N:SEED or subset:FILE:N:SEED.
func (r runner) fileOf(source string) (string, error) {
	match := generated.FindStringSubmatch(source)
	if match == nil {
		return filepath.Join(r.dir, source), nil
	}
	size, _ := strconv.Atoi(match[2])
	seed, _ := strconv.ParseUint(match[3], 10, 64)
	random := splitMix(seed)

	var text strings.Builder
	fmt.Fprintf(&text, "DIMENSION : %d\n", size)
	if match[1] == "" {
		writeRandomMatrix(&text, size, &random)
	} else if err := writeSubset(&text, filepath.Join(r.dir, match[1]), size, &random); err != nil {
		return "", err
	}
	file, err := os.CreateTemp(r.scratch, "*.vrp")
	if err != nil {
		return "", err
	}
	defer file.Close()
	_, err = file.WriteString(text.String())
	return file.Name(), err
}

// writeRandomMatrix draws each cell off the diagonal from 1 to 100, row by row.
func writeRandomMatrix(text *strings.Builder, size int, random *splitMix) {
	text.WriteString("EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
	for from := range size {
		for to := range size {
			var cell uint64
			if from != to {
				cell = 1 + random.next()%100
			}
			fmt.Fprint(text, cell, " ")
		}
		text.WriteString("\n")
	}
}

// writeSubset draws a number for each node of a TSPLIB file, and keeps the nodes with the least, in that order.
func writeSubset(text *strings.Builder, path string, size int, random *splitMix) error {
	file, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	type node struct {
		lot  uint64
		x, y string
	}
	var nodes []node
	_, section, _ := strings.Cut(string(file), "NODE_COORD_SECTION")
	for line := range strings.Lines(section) {
		if fields := strings.Fields(line); len(fields) == 3 {
			nodes = append(nodes, node{random.next(), fields[1], fields[2]})
		}
	}
	if len(nodes) < size || !strings.Contains(string(file), "EUC_2D") {
		return fmt.Errorf("%s does not have %d nodes of type EUC_2D", path, size)
	}
	slices.SortStableFunc(nodes, func(a, b node) int { return cmp.Compare(a.lot, b.lot) })
	text.WriteString("EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n")
	for i, n := range nodes[:size] {
		fmt.Fprintln(text, i+1, n.x, n.y)
	}
	return nil
}

// splitMix is the SplitMix64 generator. It is simple enough that a peer's runner in any language draws the same cases.
type splitMix uint64

func (s *splitMix) next() uint64 {
	*s += 0x9e3779b97f4a7c15
	z := uint64(*s)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}
