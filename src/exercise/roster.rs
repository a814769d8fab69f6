//! A class list, as a spreadsheet or a learning platform exports it.

use crate::base::diagnostic::{Diagnostic, Source};
use deunicode::deunicode;
use rustc_hash::FxHashSet;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Student {
    pub name: String,
    /// Lower-case letters, digits and hyphens, and different for each student.
    pub file_stem: String,
}

const FULL_NAME: &str = "name student studentname fullname displayname nomcomplet nombrecompleto \
    nomecompleto xingming nom nombre nome naam";
const FIRST_NAME: &str =
    "firstname first givenname forename vorname prenom voornaam imie nombre nome";
const LAST_NAME: &str = "lastname last surname familyname nachname nom nomdefamille apellido \
    apellidos sobrenome cognome achternaam nazwisko name";
const IDENTITY: &str = "id studentid idnumber studentnumber sisuserid matrikelnummer matricule \
    xuehao username userid login email emailaddress mail";

pub(crate) fn read_roster(source: &Source) -> Result<Vec<Student>, Diagnostic> {
    // Excel can name its separator on a first line.
    let (stated, text) = match source
        .text
        .strip_prefix("sep=")
        .and_then(|rest| rest.split_once('\n'))
    {
        Some((separator, rest)) => (separator.bytes().next(), rest),
        None => (None, source.text.as_str()),
    };
    let unquoted: String = text.split('"').step_by(2).collect();
    let first_line = unquoted
        .lines()
        .find(|line| !line.trim().is_empty())
        .unwrap_or_default();
    let separator = stated
        .or([b'\t', b';']
            .into_iter()
            .find(|&separator| first_line.contains(char::from(separator))))
        .unwrap_or(b',');
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let cells = |record: csv::StringRecord| {
        record
            .iter()
            .map(|cell| {
                cell.split(|c: char| c.is_whitespace() || c.is_control())
                    .filter(|word| !word.is_empty())
                    .collect::<Vec<_>>()
                    .join(" ")
            })
            .collect()
    };
    let mut rows: Vec<Vec<String>> = reader.records().map_while(Result::ok).map(cells).collect();
    // Canvas has a row of this name under its header.
    rows.retain(|row| row.iter().any(|cell| !cell.is_empty()) && row[0] != "Points Possible");

    let headings: Vec<String> = rows
        .first()
        .into_iter()
        .flatten()
        .map(|cell| slug(cell).replace('-', ""))
        .collect();
    let column = |names: &str, besides: Option<usize>| {
        names.split(' ').find_map(|name| {
            headings
                .iter()
                .position(|heading| heading == name)
                .filter(|&found| Some(found) != besides)
        })
    };
    let (first, identity) = (column(FIRST_NAME, None), column(IDENTITY, None));
    let name_columns: Vec<usize> = match (first, column(LAST_NAME, first)) {
        (Some(first), Some(last)) => vec![first, last],
        (first, last) => column(FULL_NAME, None)
            .or(first)
            .or(last)
            .or(identity)
            .into_iter()
            .collect(),
    };
    let mut taken = FxHashSet::default();
    let student = |row: &Vec<String>| {
        let named: Vec<&str> = name_columns
            .iter()
            .filter_map(|&column| row.get(column))
            .map(String::as_str)
            .filter(|cell| !cell.is_empty())
            .collect();
        let mut name = if named.is_empty() {
            row.join(" ")
        } else {
            named.join(" ")
        }
        .trim()
        .to_owned();
        if let Some(id) = identity
            .and_then(|column| row.get(column))
            .filter(|id| !id.is_empty() && !name.contains(*id))
        {
            name = format!("{name} ({id})");
        }
        // Windows keeps some short names, such as `con`, for devices.
        let stem = Some(slug(&name))
            .filter(|stem| {
                stem.len() > 4
                    || stem.len() > 2
                        && !["con", "prn", "aux", "nul", "com", "lpt"].contains(&&stem[..3])
            })
            .unwrap_or(format!("student-{}", slug(&name)));
        let stem = stem.trim_end_matches('-');
        let file_stem = (1..)
            .map(|number| {
                if number == 1 {
                    stem.to_owned()
                } else {
                    format!("{stem}-{number}")
                }
            })
            .find(|stem| taken.insert(stem.clone()));
        Student {
            name,
            file_stem: file_stem.unwrap_or_default(),
        }
    };
    let students: Vec<Student> = rows
        .iter()
        .skip(usize::from(!name_columns.is_empty()))
        .map(student)
        .collect();
    if students.is_empty() {
        return Err(
            Diagnostic::error("empty-roster", "this roster lists no student")
                .at(0..0)
                .hint("give one student a row, under a heading such as Name"),
        );
    }
    Ok(students)
}

fn slug(text: &str) -> String {
    const LONGEST: usize = 60;
    let plain = deunicode(text).to_lowercase();
    let words: Vec<&str> = plain
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    words.join("-").chars().take(LONGEST).collect()
}
