// Package altgr tells the right Alt key from AltGr, with which many keyboard layouts make
// characters. Ebitengine gives both one name.
package altgr
