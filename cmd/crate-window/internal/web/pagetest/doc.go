// Package pagetest builds the site, and uses it in headless Chromium.
// Its tests run when CRATE_BROWSER_TEST is set, and need chromium on the PATH.
package pagetest
