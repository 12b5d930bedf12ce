// The functions that a Go program may need, each with the packages and functions that it uses.
import { source } from '../program/spelling';
import type { ProgramContext } from '../program/types';

const HELPERS = {
  newRequest: `
    func newRequest(method, address, body string) *http.Request {
      req, err := http.NewRequest(method, address, strings.NewReader(body))
      if err != nil {
        log.Fatal(err)
      }
      return req
    }`,
  send: `
    type response struct {
      status int
      header http.Header
      body   string
    }

    func send(client *http.Client, req *http.Request) response {
      res, err := client.Do(req)
      if err != nil {
        log.Fatal(err)
      }
      defer res.Body.Close()
      body, err := io.ReadAll(res.Body)
      if err != nil {
        log.Fatal(err)
      }
      return response{res.StatusCode, res.Header, string(body)}
    }`,
  parseJSON: `
    // parseJSON keeps every digit of a number.
    func parseJSON(body string) (value any) {
      decoder := json.NewDecoder(strings.NewReader(body))
      decoder.UseNumber()
      if err := decoder.Decode(&value); err != nil {
        log.Fatalf("The response is not JSON: %s", body)
      }
      return value
    }`,
  parseOrNil: `
    func parseOrNil(body string) any {
      if !json.Valid([]byte(body)) {
        return nil
      }
      return parseJSON(body)
    }`,
  toJSON: `
    func toJSON(value any) string {
      data, err := json.Marshal(value)
      if err != nil {
        log.Fatal(err)
      }
      return string(data)
    }`,
  escapeJSON: `
    func escapeJSON(plain string) string {
      quoted := toJSON(plain)
      return quoted[1 : len(quoted)-1]
    }`,
  get: `
    func get(value any, path ...string) any {
      for _, name := range path {
        members, _ := value.(map[string]any)
        value = members[name]
      }
      return value
    }`,
  asList: `
    func asList(value any) []any {
      list, _ := value.([]any)
      return list
    }`,
  at: `
    // at counts a negative index from the end.
    func at(value any, index int) any {
      list := asList(value)
      if index < 0 {
        index += len(list)
      }
      if index < 0 || index >= len(list) {
        return nil
      }
      return list[index]
    }`,
  asText: `
    func asText(value any) string {
      if text, ok := value.(string); ok {
        return text
      }
      return toJSON(value)
    }`,
  asNumber: `
    func asNumber(value any) float64 {
      number, err := strconv.ParseFloat(asText(value), 64)
      if err != nil {
        return math.NaN()
      }
      return number
    }`,
  isBlank: `
    func isBlank(value any) bool {
      return value == nil || value == false || value == "" || value == json.Number("0")
    }`,
  find: `
    func find(pattern, text string) string {
      if groups := regexp.MustCompile(pattern).FindStringSubmatch(text); groups != nil {
        return groups[1]
      }
      return ""
    }`,
  unescape: `
    func unescape(segment string) string {
      plain, err := url.PathUnescape(segment)
      if err != nil {
        log.Fatal(err)
      }
      return plain
    }`,
  parseURL: `
    func parseURL(address string) *url.URL {
      parsed, err := url.Parse(strings.ReplaceAll(address, " ", "%20"))
      if err != nil {
        log.Fatal(err)
      }
      return parsed
    }`,
  origin: `
    func origin(address string) string {
      parsed := parseURL(address)
      return parsed.Scheme + "://" + parsed.Host
    }`,
};

const PACKAGES = [
  'encoding/json',
  'io',
  'log',
  'math',
  'net/http',
  'net/url',
  'regexp',
  'strconv',
  'strings',
];

export type HelperName = keyof typeof HELPERS;
export const HELPER_NAMES = /* @__PURE__ */ Object.keys(HELPERS) as HelperName[];

/** Defines the function with all that it needs, and gives its name. */
export function helper(name: HelperName, context: ProgramContext): string {
  const code = HELPERS[name];
  context.define(name, source(code));
  for (const path of PACKAGES) {
    if (new RegExp(`\\b${path.split('/').at(-1)}\\.[A-Z]`).test(code)) context.use(path);
  }
  for (const other of HELPER_NAMES) {
    if (other !== name && new RegExp(`[ (]${other}\\(`).test(code)) helper(other, context);
  }
  return name;
}
