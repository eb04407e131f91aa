package planner

// defaultIterations is the work of a single plan when neither Time nor Iterations is given.
func defaultIterations(*Problem, Algorithm) int { return 300 }
