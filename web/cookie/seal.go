package cookie

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
)

// Seal encrypts a value that is too large or too private for a cookie, so that a page can carry it in a field.
func (j *Jar) Seal(value []byte) (string, error) {
	aead, err := j.cipher()
	if err != nil {
		return "", err
	}
	return base64.RawURLEncoding.EncodeToString(aead.Seal(nil, nil, value, nil)), nil
}

// Unseal returns the value that Seal was given. It fails for any other text.
func (j *Jar) Unseal(text string) ([]byte, error) {
	aead, err := j.cipher()
	if err != nil {
		return nil, err
	}
	sealed, err := base64.RawURLEncoding.DecodeString(text)
	if err != nil {
		return nil, fmt.Errorf("decode a sealed value: %w", err)
	}
	value, err := aead.Open(nil, nil, sealed, nil)
	if err != nil {
		return nil, fmt.Errorf("decrypt a sealed value: %w", err)
	}
	return value, nil
}

func (j *Jar) cipher() (cipher.AEAD, error) {
	key, err := hkdf.Key(sha256.New, []byte(j.secret), nil, "xiaopu sealed field", sha256.Size)
	if err != nil {
		return nil, fmt.Errorf("derive the sealing key: %w", err)
	}
	block, err := aes.NewCipher(key)
	if err != nil {
		return nil, fmt.Errorf("make the sealing cipher: %w", err)
	}
	return cipher.NewGCMWithRandomNonce(block)
}
