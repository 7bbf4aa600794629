// Command empty is the least that a Lambda function in Go can be. The start of
// each real function is compared with it.
package main

import "github.com/aws/aws-lambda-go/lambda"

func main() { lambda.Start(func() {}) }
