package mirror

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.com/applecrate/prodos/internal/hostform"
)

// textRules are the user's patterns for more text files, in lower case. One with a
// slash is for the path from the folder, and any other for a name at any depth.
type textRules []string

func newTextRules(patterns []string) (textRules, error) {
	var rules textRules
	for _, pattern := range patterns {
		if _, err := path.Match(pattern, ""); err != nil || pattern == "" {
			return nil, fmt.Errorf("%q is not a pattern for text files: write one such as '*.csv'", pattern)
		}
		rules = append(rules, strings.ToLower(filepath.ToSlash(pattern)))
	}
	return rules, nil
}

func matches(pattern, hostPath string) bool {
	if !strings.Contains(pattern, "/") {
		hostPath = filepath.Base(hostPath)
	}
	matched, _ := path.Match(strings.TrimPrefix(pattern, "./"), strings.ToLower(filepath.ToSlash(hostPath)))
	return matched
}

// in returns the rule for the names in a folder.
func (r textRules) in(dir string) hostform.TextRule {
	return func(name string) bool {
		return slices.ContainsFunc(r, func(pattern string) bool { return matches(pattern, filepath.Join(dir, name)) })
	}
}
