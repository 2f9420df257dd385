// Package statetest tests states and going back, through package fserver's exported API.
package statetest
