FROM golang:1.26-trixie AS build
ARG GOPROXY
ARG VERSION=devel
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=1 go build -trimpath -tags netgo,osusergo,nomsgpack -o /xiaopu \
    -ldflags "-s -w -linkmode external -extldflags -static -X xiaopu/internal/cli.version=$VERSION" .

FROM debian:trixie-slim
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /xiaopu /usr/bin/xiaopu
RUN useradd --system --uid 999 --user-group --home-dir /shop xiaopu \
    && install -d -m 700 -o xiaopu -g xiaopu /shop
USER 999:999
# Holds config.yaml, the keys and data/.
WORKDIR /shop
VOLUME /shop
ENV XIAOPU_LISTEN=0.0.0.0:8080
EXPOSE 8080
ENTRYPOINT ["xiaopu"]
