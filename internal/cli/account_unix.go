//go:build unix

package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
)

// firstPersonUID is where Linux's accounts for services end.
const firstPersonUID = 1000

// becomeServiceAccount makes root the service account that owns the config's
// folder, if one does. Otherwise "sudo xiaopu" would leave files there and in
// the data folder that the service cannot open.
func becomeServiceAccount(configPath string) (became bool, err error) {
	if os.Geteuid() != 0 {
		return false, nil
	}
	dir := filepath.Dir(configPath)
	var owner syscall.Stat_t
	if found := syscall.Stat(dir, &owner) == nil; !found || owner.Uid == 0 || owner.Uid >= firstPersonUID {
		return false, nil
	}
	err = syscall.Setgroups(nil)
	if err == nil {
		err = syscall.Setgid(int(owner.Gid))
	}
	if err == nil {
		err = syscall.Setuid(int(owner.Uid))
	}
	if err != nil {
		return false, fmt.Errorf("cannot become the owner of %s: %w; run the command as that user", dir, err)
	}
	return true, nil
}
