// A merchant built on Alipay's official SDK. It reads one JSON command to a line
// and answers each with a line. The Go test decides what is right.
import { createInterface } from 'node:readline';
import { AlipaySdk } from 'alipay-sdk';

let sdk;

const commands = {
  configure({ params }) {
    sdk = new AlipaySdk({ ...params, keyType: 'PKCS8', camelcase: false, timeout: 30_000 });
    return {};
  },
  link: ({ method, params }) => ({ link: sdk.pageExecute(method, 'GET', params) }),
  form: ({ method, params }) => ({ html: sdk.pageExecute(method, 'POST', params) }),
  call: ({ method, params }) => sdk.exec(method, { bizContent: params }, { validateSign: true }),
  verify: ({ params }) => ({ verified: String(sdk.checkNotifySignV2(Object.fromEntries(new URLSearchParams(params.form)))) }),
};

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  try {
    console.log(JSON.stringify(await commands[request.command](request)));
  } catch (error) {
    console.log(JSON.stringify({ thrown: String(error) }));
  }
}
