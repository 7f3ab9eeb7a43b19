//! One recording, saved in the ways that loggers, people and spreadsheets save it.

use super::*;

const ROWS: usize = 60;
const HEADER: &str = "Time (s),X (g),Z (m/s²)\n";

fn z() -> Vec<f64> {
    noise(1, ROWS)
        .iter()
        .map(|z| (z * 1e4).round() / 1e4)
        .collect()
}

/// Rows from each sample's time at 500 Hz and its value.
fn rows(row: impl Fn(f64, f64) -> String) -> String {
    (0..)
        .zip(z())
        .map(|(i, z)| row(f64::from(i) / 500.0, z) + "\n")
        .collect()
}

fn data() -> String {
    rows(|t, z| format!("{t:.3},{:.2},{z:.4}", -z))
}

fn clean() -> String {
    HEADER.to_owned() + &data()
}

/// The clean file with its line `number` changed.
fn with_line(number: usize, change: impl Fn(&str) -> String) -> String {
    let line = |(at, line): (usize, &str)| {
        if at == number {
            change(line) + "\n"
        } else {
            format!("{line}\n")
        }
    };
    (1..).zip(clean().lines()).map(line).collect()
}

#[track_caller]
fn assert_same(name: &str, bytes: impl AsRef<[u8]>, channel: &str, has_unit: bool) {
    let found = read(bytes, channel).unwrap_or_else(|fault| panic!("{name}: {fault:?}"));
    assert_eq!((&found.samples, &found.warnings[..]), (&z(), ""), "{name}");
    assert!((found.rate().unwrap() - 500.0).abs() < 1e-6, "{name}");
    let is_si = matches!(found.unit, FileUnit::Acceleration(_, 1.0));
    assert_eq!(is_si, has_unit, "{name}: {:?}", found.unit);
}

#[test]
fn separators_and_number_formats_change_nothing() {
    let comma = |separator: &str| clean().replace(',', separator).replace('.', ",");
    let body = |row: &dyn Fn(f64, f64) -> String| HEADER.to_owned() + &rows(row);
    let variants = [
        ("clean", clean()),
        ("semicolons", clean().replace(',', ";")),
        ("tabs", clean().replace(',', "\t")),
        ("bars", clean().replace(',', "|")),
        ("spaces", clean().replace(',', " ")),
        (
            "aligned",
            format!(
                "  Time (s)   X (g)  Z (m/s²)\n{}",
                rows(|t, z| format!("{t:9.3}{z:9.2}{z:12.4}"))
            ),
        ),
        ("padded", clean().replace(',', " ,\t")),
        ("trailing separator", clean().replace('\n', ",\n")),
        (
            "trailing in data",
            HEADER.to_owned() + &data().replace('\n', ",\n"),
        ),
        ("decimal commas", comma(";")),
        ("decimal commas, tabs", comma("\t")),
        ("decimal commas, spaces", comma(" ")),
        (
            "quoted decimal commas",
            body(&|t, z| {
                format!("\"{t}\"|\"1.5\"|\"{z}\"")
                    .replace('.', ",")
                    .replace('|', ",")
            }),
        ),
        (
            "marks differ",
            body(&|t, z| format!("{t};1;{}", z.to_string().replace('.', ","))),
        ),
        (
            "long exponents",
            body(&|t, z| format!("{t:E},0,{:+.0}E-004", z * 1e4)),
        ),
        ("Fortran", body(&|t, z| format!("{t},0,{:.0}D-04", z * 1e4))),
        ("typographic minus", clean().replace('-', "−")),
        (
            "full-width digits",
            with_line(2, |line| line.replacen("0.000", "０．０００", 1)),
        ),
        (
            "units in cells",
            format!("Time,X,Z\n{}", rows(|t, z| format!("{t} s,1 g,{z} m/s²"))),
        ),
    ];
    for (name, text) in variants {
        assert_same(name, text, "z", true);
    }
}

#[test]
fn what_stands_around_the_data_changes_nothing() {
    let variants = [
        (
            "title",
            format!("Run 7, left wheel\n2024-03-01\n\nGain,2\n{}", clean()),
        ),
        ("numbers above the header", format!("1,2,3\n{}", clean())),
        ("sep line", format!("sep=,\n{}", clean())),
        ("units row", format!("Time,X,Z\ns,g,m/s²\n{}", data())),
        (
            "bracketed units row",
            format!("Time,X,Z\n[s],[-],[m/s²]\n{}", data()),
        ),
        ("empty units row", format!("{HEADER}s,-,-\n{}", data())),
        ("stated unit", format!("Unit: m/s²\nTime,X,Z\n{}", data())),
        ("commented header", format!("# logger 2\n# {}", clean())),
        (
            "header with other separator",
            HEADER.replace(',', ";") + &data(),
        ),
        (
            "header in two lines",
            format!("Time (s),X (g),\"Z\n(m/s²)\"\n{}", data()),
        ),
        ("rule", format!("{HEADER}----,----,----\n{}", data())),
        ("footer", clean() + "\n# end\nRows: 60\nMean,0.1,0.2\n"),
        ("blank rows", with_line(9, |line| format!("{line}\n\n,,"))),
        (
            "comment among rows",
            with_line(9, |line| format!("{line}\n# marker")),
        ),
        (
            "repeated header",
            with_line(30, |line| format!("{HEADER}{line}")),
        ),
        ("no last line end", clean().trim_end().to_owned()),
        ("zeros at the end", clean() + &"\0".repeat(3 << 20)),
        ("end-of-file mark", clean() + "\u{1a}"),
        (
            "text columns",
            format!(
                "id,{HEADER}{}",
                rows(|t, z| format!("\"a, 19\"\" rim\",{t},n/a,{z}"))
            ),
        ),
        (
            "line end in a text",
            format!(
                "Time (s),note,Z (m/s²)\n{}",
                rows(|t, z| format!("{t},\"two\nlines\",{z}"))
            ),
        ),
        (
            "labelled header",
            format!(";Rate, 500, Hz\n;Headers, {}", clean()),
        ),
        (
            "labelled rows",
            format!(
                "Name,Time,X,Z\nUnit,s,g,m/s²\nRate,500,500,500\n{}",
                rows(|t, z| format!(",{t},1,{z}"))
            ),
        ),
        (
            "time without a title",
            format!("X (g),Z (m/s²)\n{}", data()),
        ),
        (
            "doubled tabs",
            HEADER.replace(',', "\t") + &data().replace(',', "\t\t"),
        ),
        (
            "date under one title",
            format!(
                "Timestamp Z(m/s²)\n{}",
                rows(|t, z| format!("2024-01-01 12:00:0{t:.3} {z}"))
            ),
        ),
        (
            "time last",
            format!("Z (m/s²),X,Time (s)\n{}", rows(|t, z| format!("{z},1,{t}"))),
        ),
        (
            "pandas index",
            format!(
                ",{HEADER}{}",
                rows(|t, z| format!("{:.0},{t},1,{z}", t * 500.0))
            ),
        ),
        (
            "R row names",
            format!(
                "{HEADER}{}",
                rows(|t, z| format!("{:.0},{t},1.5,{z}", t * 500.0 + 1.0))
            ),
        ),
        (
            "rate in the preamble",
            format!(
                "Sample rate: 500 Hz\nZ (m/s²)\n{}",
                rows(|_, z| z.to_string())
            ),
        ),
    ];
    for (name, text) in variants {
        assert_same(name, text, "z", true);
    }
    assert_same("no header", data(), "2", false);
    assert_same("numbered columns", format!("0,1,2\n{}", data()), "2", false);
    assert_same(
        "count and step",
        format!("quake\n60 0.002\n{}", rows(|_, z| z.to_string())),
        "",
        false,
    );
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for ending in ["\n", "\r\n", "\r", "\r\r\n"] {
        let text = clean().replace('\n', ending);
        let marked = format!("\u{feff}{text}");
        let forms: [Vec<u8>; 5] = [
            marked.clone().into_bytes(),
            encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked
                .chars()
                .flat_map(|c| u32::from(c).to_le_bytes())
                .collect(),
        ];
        for bytes in forms {
            assert_same(ending, bytes, "z", true);
        }
    }
    let japanese = format!("Time (s),X,加速度 (m/s2)\n{}", data());
    let bytes = encoding_rs::SHIFT_JIS.encode(&japanese).0;
    let named = |label: &str| options(|o| o.encoding = Some(label.to_owned()));
    assert_eq!(
        read_with(&bytes, "加速度", &named("shift_jis"))
            .unwrap()
            .samples,
        z()
    );
    assert_refused(read_with(&bytes, "2", &named("klingon")), &["klingon"]);
}

#[test]
fn a_bad_cell_is_an_error_with_its_line_but_only_for_its_channel() {
    let replaced = |cell: &str| {
        with_line(31, |line| {
            format!("{},{cell}", line.rsplit_once(',').unwrap().0)
        })
    };
    for cell in [
        "NaN",
        "",
        "overload",
        "#DIV/0!",
        "inf",
        "1.2.3",
        "9.9E37",
        "(0.5)",
        "0.5-",
        "\"1,234\"",
    ] {
        assert_refused(read(replaced(cell), "z"), &["line 31", "Z (m/s²)"]);
        assert_eq!(read(replaced(cell), "x").unwrap().samples.len(), ROWS);
    }
    assert_refused(
        read(with_line(31, |_| "buffer overflow".into()), "z"),
        &["line 31"],
    );
    assert_refused(
        read(with_line(31, |line| format!("{line},7")), "x"),
        &["line 31", "4 cells"],
    );
    let slipped = with_line(31, |_| "0.058,0.5".into()).replace(',', " ");
    assert_refused(read(slipped, "x"), &["line 31", "2 cells"]);
    assert_refused(read("a\n1.5\n\"\"\n2.5\n", ""), &["line 3", "empty"]);
}

#[test]
fn a_spoilt_first_row_is_never_dropped_in_silence() {
    for cell in ["NaN", "", "#DIV/0!", "ca. 0", "start"] {
        let found = read(with_line(2, |line| line.replacen("0.000", cell, 1)), "z").unwrap();
        assert_eq!(found.samples, z()[1..]);
        assert!(
            found.warnings.starts_with("line 2:"),
            "{cell}: {}",
            found.warnings
        );
    }
}

#[test]
fn a_channel_may_end_before_the_others() {
    let text = HEADER.to_owned()
        + &rows(|t, z| {
            if t < 0.1 {
                format!("{t},1,{z}")
            } else {
                format!("{t},1,")
            }
        });
    let found = read(&text, "z").unwrap();
    assert_eq!(found.samples, z()[..50]);
    assert!(found.warnings.starts_with("line 52: left out at the end"));
}

#[test]
fn a_file_cut_anywhere_in_its_last_row_never_gives_a_wrong_sample() {
    let scientific = HEADER.to_owned() + &rows(|t, z| format!("{t:.3},1,{:.5e}", z * 1e-5));
    for text in [clean(), scientific] {
        let whole = read(&text, "z").unwrap().samples;
        let last_row = text.trim_end().rfind('\n').unwrap() + 1;
        for end in last_row + 1..text.len() - 1 {
            let found = read(&text[..end], "z").unwrap();
            assert_eq!(found.samples, whole[..ROWS - 1], "{}", &text[last_row..end]);
            assert!(found.warnings.starts_with("line 61:"));
        }
    }
}

#[test]
fn what_cannot_be_told_is_asked_for() {
    let lone = "12,5\n13,25\n11,75\n";
    assert_refused(read(lone, "1"), &["line 1", "decimal = comma"]);
    let comma = options(|o| o.decimal = Some(DecimalMark::Comma));
    assert_eq!(
        read_with(lone, "", &comma).unwrap().samples,
        [12.5, 13.25, 11.75]
    );
    let columns = options(|o| o.delimiter = Some(Delimiter::Comma));
    assert_eq!(
        read_with(lone, "2", &columns).unwrap().samples,
        [5.0, 25.0, 75.0]
    );
    assert_eq!(
        read("0,05\n-0,5\n1,25\n", "").unwrap().samples,
        [0.05, -0.5, 1.25]
    );

    let grouped = "time (s);counts\n0.0;1,965\n0.5;678\n1.0;2,496\n";
    assert_refused(read(grouped, ""), &["line 2", "thousands"]);
    let point = options(|o| o.decimal = Some(DecimalMark::Point));
    assert_eq!(
        read_with(grouped, "", &point).unwrap().samples,
        [1965.0, 678.0, 2496.0]
    );
    assert_refused(
        read("time,a\n0,000,1,25\n0,002,-1,50\n0,004,3,75\n", "1"),
        &["decimal marks"],
    );

    let skip = options(|o| o.skip_lines = Some(2));
    assert_eq!(
        read_with("7\n8\n1.5\n2.5\n", "", &skip).unwrap().samples,
        [1.5, 2.5]
    );
}

#[test]
fn a_header_of_another_width_draws_a_warning() {
    let found = read(format!("Time (s),X,Z,T\n{}", data()), "z").unwrap();
    assert!(found.samples == z() && found.warnings.contains("names 4 columns"));
}

#[test]
fn what_is_no_table_is_refused() {
    assert_refused(read("", ""), &["empty"]);
    assert_refused(read(HEADER, ""), &["no table"]);
    assert_refused(read("1,".repeat(1 << 20), ""), &["line 1", "longer than"]);
    assert_refused(
        read(format!("{}\n", "1;".repeat(20_000)).repeat(2), ""),
        &["16384"],
    );
    assert_refused(
        read(b"\x7fELF\x02\x01\x01\x00\x00\x00\x03", ""),
        &["not in a format"],
    );
    assert_refused(
        Recording::open(&on_disk(".".as_ref()), &ReadOptions::default()),
        &["not a file"],
    );
}

#[test]
fn rows_are_whole_across_the_ends_of_buffers() {
    let values = noise(2, 40_000);
    let text: String = values
        .iter()
        .map(|value| format!("\"x\",{value}\r\n"))
        .collect();
    assert_eq!(
        read(format!("note,a\r\n{text}"), "").unwrap().samples,
        values
    );
    assert_refused(
        read(format!("note,a\r\n{text}x,?\r\nx,1\r\n"), ""),
        &["line 40002"],
    );
}
