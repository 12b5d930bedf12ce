// Only names and addresses that RFC 2606, 5737, 3849 and 7042 set aside for documentation.
import { HEX_DIGITS } from '../../base/random';
import { IMAGE_WORD } from '../../vocabulary/files';
import { type Field, firstOf, type Hint, type HintTable } from './field';
import { unlessInPath } from './texts';

function numbered(stem: string, { variant }: Field): string {
  return variant > 0 ? `${stem}${variant + 1}` : stem;
}

function pathFor(field: Field): string {
  const stem = /^(?:callback|webhook|redirect|return|success|cancel)(?=_|$)/.exec(field.words)?.[0];
  const image = IMAGE_WORD.exec(field.words)?.[0];
  if (image) return `/${numbered(image, field)}.png`;
  if (/hook$|^endpoint$/.test(field.subject)) return `/${numbered('webhook', field)}`;
  const isSite = /^(?:website|homepage|origin|base|site|ur[li]$)/.test(field.words);
  if (isSite && field.variant === 0) return '';
  return `/${numbered(stem ?? (field.subject || 'page'), field)}`;
}

export const url: Hint = (field) => {
  const path = pathFor(field);
  return [`https://example.com${path}`, 'https://example.com', `http://example.com${path}`];
};

export const hostname: Hint = (field) => {
  const isBare = /domain/.test(field.words) && field.variant === 0;
  return [isBare ? 'example.com' : `${numbered('www', field)}.example.com`, 'example.com'];
};

const ipv4Text = ({ random }: Field): string =>
  `${random.pick(['192.0.2', '198.51.100', '203.0.113'])}.${random.integer(1, 254)}`;
const ipv6Text = ({ random }: Field): string =>
  `2001:db8::${random.integer(1, 0xffff).toString(16)}`;

export const ipv4: Hint = ipv4Text;
export const ipv6: Hint = ipv6Text;
export const cidr: Hint = (field) => [ipv4Text(field).replace(/\d+$/, '0/24'), '2001:db8::/32'];

export function networkHints(): HintTable {
  return {
    'url uri href': url,
    'link website web_site homepage endpoint callback webhook redirect origin referer referrer avatar photo picture logo icon thumbnail issuer':
      unlessInPath(url),
    'host hostname host_name domain domain_name fqdn dns_name nameserver server': hostname,
    'ip ip_address ipaddress ip_addr ipv4 ipv4_address gateway_ip server_address host_address remote_address listen_address bind_address network_address':
      (field) => [ipv4Text(field), ipv6Text(field)],
    'ipv6 ipv6_address': ipv6,
    'cidr cidr_block ip_range subnet address_prefix': cidr,
    'netmask subnet_mask': firstOf('255.255.255.0'),
    'mac mac_address': ({ random }) => `00:00:5e:00:53:${random.text(HEX_DIGITS, 2)}`,
    'protocol scheme': firstOf('https'),
    'http_method request_method': firstOf('GET'),
    'webhook_method callback_method': firstOf('POST'),
    user_agent: firstOf('my-app/1.0'),
    'content_type mime_type mimetype media_type mime accept': firstOf('application/json'),
    'charset encoding': firstOf('utf-8'),
    subdomain: firstOf('acme'),
  };
}
