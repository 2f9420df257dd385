// Package softwaretest runs other people's disks and programs on both firmware sets, and
// compares what they show. It has only tests; docs/software.md has the rules and the results.
package softwaretest
