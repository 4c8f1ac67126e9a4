package offsite

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"filippo.io/age"

	"xiaopu/internal/platform/db"
)

const ageMagic = "age-encryption.org/"

var (
	errNotAKey  = errors.New("这不是完整的恢复密钥 that is not a whole recovery key: it starts with AGE-SECRET-KEY-1 and has 74 characters")
	errWrongKey = errors.New("恢复密钥与这份备份不符 the recovery key is not the one for this copy")
	errDamaged  = errors.New("文件不完整或已损坏，请重新下载 the copy is cut short or damaged, so download it again")
)

// IsEncrypted reports whether a file is a copy from the bucket. One that cannot be read is not.
func IsEncrypted(path string) bool {
	file, err := os.Open(filepath.Clean(path))
	if err != nil {
		return false
	}
	defer file.Close()
	start := make([]byte, len(ageMagic))
	_, err = io.ReadFull(file, start)
	return err == nil && string(start) == ageMagic
}

// encrypt returns a reader of the encrypted content.
func encrypt(plain io.Reader, recipient string) (io.Reader, error) {
	to, err := age.ParseX25519Recipient(recipient)
	if err != nil {
		return nil, fmt.Errorf("read the public key: %w", err)
	}
	return age.EncryptReader(plain, to)
}

// Source returns a copy from the bucket as a backup to restore. It is decrypted as it is read.
func Source(path, recoveryKey string) (db.Source, error) {
	identity, err := age.ParseX25519Identity(strings.ToUpper(strings.Join(strings.Fields(recoveryKey), "")))
	if err != nil {
		return db.Source{}, errNotAKey // The library's error can quote the key.
	}
	return db.Source{Path: path, Decrypt: func(file io.Reader) (io.Reader, error) {
		plain, err := age.Decrypt(file, identity)
		if _, wrong := errors.AsType[*age.NoIdentityMatchError](err); wrong {
			return nil, errWrongKey
		}
		if err != nil {
			return nil, errDamaged
		}
		return decrypted{plain}, nil
	}}, nil
}

// decrypted reports a copy that stops decrypting as damaged.
type decrypted struct{ plain io.Reader }

func (d decrypted) Read(p []byte) (int, error) {
	n, err := d.plain.Read(p)
	if _, onDisk := errors.AsType[*os.PathError](err); err == nil || err == io.EOF || onDisk { // A wrapped EOF is a cut file.
		return n, err
	}
	return n, errDamaged
}
