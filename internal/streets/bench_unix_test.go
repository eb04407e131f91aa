//go:build unix

package streets_test

import "syscall"

// cpuSeconds is the process's time on all cores, which other work on the machine disturbs less than the clock's.
func cpuSeconds() float64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only for a bad argument
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}
