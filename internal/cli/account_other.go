//go:build !unix

package cli

func becomeServiceAccount(string) error { return nil }
