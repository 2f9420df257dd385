// Package pagetest builds the site, and uses it in headless Chromium.
// Its tests run when CRATE_BROWSER_TEST is set, and need chromium on the PATH.
// CRATE_SITE may give the full path of a site that is built already.
package pagetest
