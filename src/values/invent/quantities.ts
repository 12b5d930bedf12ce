import { UPPER_END } from '../../vocabulary/fields';
import { between, firstOf, type Hint, type HintTable, oneOf } from './field';
import { latitude, longitude } from './places';

/** The two ends of a pair draw from ranges that do not meet. */
function ranged(low: Hint, high: Hint): Hint {
  return (field) => (UPPER_END.test(field.words) ? high : low)(field);
}

/** A server that counts gives 1 to the first record that is made, which later samples then find. */
function firstOr(other: Hint): Hint {
  return (field) => (field.isKey ? firstOf(1) : other)(field);
}

export const anyNumber: Hint = firstOr(ranged(between(1, 9), between(10, 50)));

export function quantityHints(): HintTable {
  return {
    'id identifier uid pk': firstOr(between(1000, 99_999)),
    'number no num serial iid': firstOr(between(1, 200)),
    'page page_number page_no page_num page_index pagenumber start_page version revision index position rank level priority sequence order':
      firstOf(1),
    'offset skip start_index start_at start_position': firstOf(0),
    'limit per_page perpage page_size pagesize page_limit max_result maxresult max_item max_record top take row batch_size':
      oneOf(10, 20, 25, 50),
    'count quantity qty number_of': ranged(between(1, 5), between(10, 20)),
    'size length capacity': ranged(oneOf(10, 20), oneOf(50, 100)),
    'amount amt price cost total subtotal balance budget': (field) => [
      field.random.pick(
        UPPER_END.test(field.words) ? [149.99, 199.99] : [9.99, 19.99, 24.5, 49.95],
      ),
      field.random.pick(UPPER_END.test(field.words) ? [10_000, 20_000] : [1000, 1500, 2500, 5000]),
    ],
    'fee fee_amount tax tax_amount tip': firstOf(1.5, 150),
    'percent percentage pct discount': oneOf(10, 15, 20, 25),
    'rate ratio probability confidence threshold opacity': ({ random }) =>
      random.integer(1, 9) / 10,
    'rating score star': between(3, 5),
    age: ranged(between(21, 40), between(41, 65)),
    week: between(1, 17),
    'year season year_of_birth': ({ words }) =>
      /exp/.test(words)
        ? 2030
        : /birth|dob/.test(words)
          ? 1990
          : UPPER_END.test(words)
            ? 2025
            : 2024,
    month: ranged(between(1, 6), between(7, 12)),
    day: ranged(between(1, 14), between(15, 28)),
    hour: ranged(between(8, 11), between(14, 17)),
    minute: ranged(oneOf(5, 15), oneOf(30, 45)),
    'second sec timeout interval duration delay period': ranged(firstOf(30), firstOf(60)),
    'ms millis millisecond': firstOf(5000),
    'ttl expires_in max_age lifetime': firstOf(3600),
    'retry attempt retry_count replica': firstOf(3),
    'width height': oneOf(480, 640, 800),
    'byte file_size content_length': oneOf(1024, 2048, 4096),
    'radius distance': oneOf(100, 500, 1000),
    'lat latitude': latitude,
    'lng lon long longitude': longitude,
    port: firstOf(443, 8080),
    'status_code http_status': firstOf(200),
    'zip zipcode zip_code postal_code': firstOf(78_701),
    'phone phone_number mobile msisdn': firstOf(2_025_550_123),
  };
}
