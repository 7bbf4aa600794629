// Command floor serves an empty net/http handler on loopback. No server can
// answer sooner, so signoff serve is compared with it.
package main

import (
	"context"
	"fmt"
	"log"
	"net"
	"net/http"
)

func main() {
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("listening on http://" + listener.Addr().String())
	log.Fatal(http.Serve(listener, http.HandlerFunc(func(http.ResponseWriter, *http.Request) {})))
}
