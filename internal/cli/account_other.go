//go:build !unix

package cli

func becomeServiceAccount(string) (bool, error) { return false, nil }
