// Package models holds the shop's records, their states and the moves allowed
// between those states. It has no queries and no hooks.
package models
