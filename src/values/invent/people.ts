import { localValue } from '../faker';
import { ENGLISH } from '../faker/locale';
import { type Field, firstOf, type Hint, type HintTable, localised, oneOf } from './field';

const FIRST_NAMES =
  `Aisha Amelia Carlos Chloe Daniel David Elena Emma Ethan Fatima Grace Hannah Henry
  Isaac James Julia Kenji Laura Liam Lucas Maria Maya Nadia Noah Olivia Omar Priya Rosa Samuel Sofia
  Thomas Victor`.split(/\s+/);
const LAST_NAMES = `Adams Baker Bennett Brooks Campbell Carter Chen Cooper Diaz Evans Fischer Foster
  Garcia Hughes Jensen Kaplan Kelly Lopez Martin Miller Morgan Nguyen Novak Okafor Parker Patel Reyes
  Rossi Silva Tanaka Turner Walker`.split(/\s+/);

function person(field: Field): { first: string; last: string } {
  const family = field.family();
  return (
    localValue(family, ({ person }) => ({
      first: person.firstName(),
      last: person.lastName(),
    })) ?? {
      first: family.random.pick(FIRST_NAMES),
      last: family.random.pick(LAST_NAMES),
    }
  );
}

/** The person's names in ASCII letters. */
function handles(field: Field): [string, string] {
  const { first, last } = person(field);
  const ascii = (name: string): string =>
    name
      .toLowerCase()
      .replaceAll('ß', 'ss')
      .normalize('NFKD')
      .replace(/[^a-z]/g, '');
  return [ascii(first) || 'alex', ascii(last) || 'doe'];
}

export const fullName: Hint = (field) => {
  const { first, last } = person(field);
  return [`${first} ${last}`, first];
};

export const email: Hint = (field) => {
  const [first, last] = handles(field);
  return [`${first}.${last}`, first, first[0]!].map((user) => `${user}@example.com`);
};

export const username: Hint = (field) => {
  const [first, last] = handles(field);
  return [`${first[0]}${last}`, `${first}${last}`, `${first}_${last}`];
};

/** 555-0100 to 555-0199 are set aside for fiction in every North American area code. */
export const phone: Hint = ({ random }) => {
  const line = `01${random.text('0123456789', 2)}`;
  const spelt = ['+1202555', '202555', '1202555', '+1-202-555-', '202-555-', '(202) 555-'];
  return [...spelt, '+1.202555', '+1 202555', '+1-202555', '+1 202 555 ', '555'].map(
    (start) => start + line,
  );
};

export const companyName: Hint = localised(
  ({ company }) => company.name(),
  oneOf('Acme Inc', 'Blue Harbor LLC', 'Evergreen Labs', 'Maple Trading Co', 'Summit Group'),
);

export const password: Hint = ({ random }) => {
  const digits = random.text('23456789', 2);
  return [`Correct-Horse-${digits}`, `Horse!${digits}x`, `CorrectHorse${digits}!`];
};

export function peopleHints(): HintTable {
  return {
    'first_name firstname given_name givenname forename middle_name nickname preferred_name': (
      field,
    ) => person(field).first,
    'last_name lastname family_name familyname surname maiden_name': (field) => person(field).last,
    'full_name fullname name_on_card contact_person': fullName,
    'username user_name login handle screen_name assignee reviewer author user owner member':
      username,
    'email e_mail mail email_address emailaddress email_id cc bcc reply_to recipient sender': email,
    'phone phone_number phonenumber phone_no telephone telephone_number tel mobile mobile_number cell fax fax_number msisdn caller_id from_number to_number recipient_number sender_number contact_number':
      phone,
    area_code: firstOf('202'),
    'password passwd passphrase pwd': password,
    'company company_name business_name legal_name employer manufacturer brand vendor publisher':
      companyName,
    'job_title occupation profession': localised(
      ({ person }) => person.jobTitle(),
      oneOf('Software Engineer', 'Product Manager', 'Data Analyst', 'Designer'),
    ),
    department: oneOf('Engineering', 'Finance', 'Marketing', 'Support'),
    'gender sex': oneOf('female', 'male'),
    'salutation honorific': firstOf('Dr'),
    'locale culture accept_language': ({ locale }) =>
      locale === ENGLISH ? ['en-US', 'en_US', 'en'] : [locale.replace('_', '-'), locale, 'en-US'],
    'language lang language_code lang_code': ({ locale }) => [
      locale.split('_')[0]!,
      'en-US',
      'eng',
    ],
  };
}
