//! The demo program, compiled with warnings as errors and run on files as people save them.

mod common;

use common::{Random, project_path};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

const PLAIN: &str =
    "time,level,sigma\n0.5,1203.25,0.5\n1.5,-3.5,0.25\n2.5,4.125,0.5\n3.5,9,0.5\n4.5,7.75,0.75\n";

fn scratch() -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("demo files");
    fs::create_dir_all(&directory).unwrap();
    directory
}

fn program() -> &'static Path {
    static PROGRAM: OnceLock<PathBuf> = OnceLock::new();
    PROGRAM.get_or_init(|| {
        let program = scratch().join("demo");
        let files = fs::read_dir(project_path("c-examples/demo")).unwrap();
        let mut compile = Command::new(std::env::var("CC").unwrap_or("cc".into()));
        compile.args(["-std=c99", "-O1", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I"]);
        compile.arg(project_path("include"));
        compile.args(
            files.map(|f| f.unwrap().path()).filter(|p| p.extension().is_some_and(|e| e == "c")),
        );
        compile.arg(std::env::current_exe().unwrap().with_file_name("libshinai.a"));
        let output =
            compile.args(["-lm", "-lpthread", "-ldl", "-o"]).arg(&program).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        program
    })
}

struct Run {
    code: Option<i32>,
    text: String,
    plot: String,
}

impl Run {
    #[track_caller]
    fn says(&self, code: i32, phrases: &[&str]) -> &Self {
        assert_eq!(self.code, Some(code), "{}", self.text);
        for phrase in phrases {
            assert!(self.text.contains(phrase), "no {phrase:?} in:\n{}", self.text);
        }
        self
    }

    /// The numbers that follow `start` on its line.
    fn numbers(&self, start: &str) -> Vec<f64> {
        let line = self.text.lines().find_map(|line| line.trim().strip_prefix(start)).unwrap();
        line.split([' ', ',']).filter_map(|word| word.parse().ok()).collect()
    }

    /// The ranges read, and the table without its timings.
    fn results(&self) -> Vec<Vec<f64>> {
        let last_two = |start| self.numbers(start).into_iter().rev().take(2).collect();
        let row = |start| self.numbers(start)[..4].to_vec();
        vec![last_two("x "), last_two("y "), row("shinai_smooth "), row("shinai_fit_by_insertion ")]
    }
}

fn run_with(mut command: Command, bytes: &[u8], settings: &[&str]) -> Run {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    let data = scratch().join(format!("{}.csv", COUNT.fetch_add(1, Ordering::Relaxed)));
    let plot = data.with_extension("svg");
    fs::write(&data, bytes).unwrap();
    fs::write(&plot, "").unwrap();
    command.arg(format!("DATA={}", data.display())).arg(format!("PLOT={}", plot.display()));
    let output = command.args(settings).output().unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    Run { code: output.status.code(), text, plot: fs::read_to_string(plot).unwrap() }
}

fn run(bytes: impl AsRef<[u8]>, settings: &[&str]) -> Run {
    run_with(Command::new(program()), bytes.as_ref(), settings)
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

fn table(points: impl Iterator<Item = (f64, f64)>) -> String {
    points.map(|(x, y)| format!("{x:e} {y:e}\n")).collect()
}

fn co2() -> Vec<u8> {
    fs::read(project_path("data/mauna_loa_co2_weekly.csv")).unwrap()
}

#[test]
fn the_co2_record_is_smoothed_fitted_and_drawn() {
    let given = run(co2(), &["NOISE=0.4"]);
    given.says(0, &["2225 points", "column 2 \"day\", from 0 to 15981", "column 3 \"co2_ppmv\""]);
    assert_eq!(given.numbers("shinai_smooth ")[1..3], [1.0, 0.4]);
    let fit = given.numbers("shinai_fit_by_insertion ");
    assert!(fit[0] < 600.0 && fit[1] < 1.2, "{fit:?}");
    assert!(given.plot.ends_with("</svg>\n") && given.plot.len() < 200_000);
    assert_eq!(given.plot.matches(">Residuals<").count(), given.text.matches("\nshinai_").count());

    let estimated = run(co2(), &[]);
    let sigma = estimated.says(0, &["estimated", "unused column 1 \"date\""]).numbers("sigma")[0];
    assert!((0.2..0.4).contains(&sigma), "{sigma}");
}

#[test]
fn every_way_of_saving_a_table_gives_the_same_result() {
    let expected = run(PLAIN, &[]).says(0, &["5 points", "from -3.5 to 1203.25"]).results();
    let separated = |separator| PLAIN.replace(',', separator);
    let european = |separator| separated(separator).replace('.', ",");
    let each_line = |change: fn(&str) -> String| PLAIN.lines().map(change).collect::<String>();
    let texts = [
        format!("\u{feff}{PLAIN}"),
        PLAIN.replace('\n', "\r\n"),
        PLAIN.replace('\n', "\r"),
        PLAIN.replace('\n', "\n\n,,\n  \n"),
        PLAIN.replace('\n', ",\n"),
        PLAIN.trim_end().into(),
        format!("Run 5, tank 2\nRows,5\nRange,0,100\n\n{PLAIN}# the end\n"),
        format!("```csv\n{PLAIN}```\n"),
        format!("sep=;\n{}", separated(";")),
        format!("# {}", separated("   ").replace("time", "time (s)")),
        PLAIN.replace("sigma\n", "sigma\ns,mm,mm\n"),
        PLAIN.replace("sigma\n", "sigma\n-,-,-\n"),
        separated(", "),
        separated("\t"),
        separated(" | "),
        european(";"),
        european("\t"),
        european(" "),
        european(";").replace("1203", "1.203"),
        european(";").replace("1203", "1\u{a0}203"),
        PLAIN.replace("1203.25", "\"1,203.25\""),
        PLAIN.replace("1203.25", "1.20325D+03"),
        PLAIN.replace("-3.5", "\u{2212}\u{ff13}.5"),
        each_line(|line| format!("\"{}\"\n", line.replace(',', "\",\"").replace('.', ","))),
        each_line(|line| format!("{line},\"a \"\"note\"\", 1\"\n")),
        each_line(|line| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n"),
        PLAIN.lines().take(1).chain(PLAIN.lines().rev().take(5)).collect::<Vec<_>>().join("\n"),
    ];
    let encoded = [
        utf16(&format!("\u{feff}{}", separated("\t")), u16::to_le_bytes),
        utf16(&format!("\u{feff}{PLAIN}"), u16::to_be_bytes),
        utf16(PLAIN, u16::to_le_bytes),
        [b"20 \xb0C\n", PLAIN.as_bytes()].concat(),
    ];
    for bytes in texts.map(String::into_bytes).iter().chain(&encoded) {
        let file = String::from_utf8_lossy(bytes);
        let result = run(bytes, &[]);
        assert!(result.code == Some(0), "{file}\n{}", result.text);
        assert_eq!(result.says(0, &["5 points"]).results(), expected, "{file}");
    }
}

#[test]
fn a_doubtful_mark_is_named_and_settled() {
    let file = "x;y\n1;1,234\n2;2,345\n3;3,111\n";
    run(file, &[]).says(1, &["line 2", "1,234", "DECIMAL="]);
    run(file, &["DECIMAL=comma"]).says(0, &["from 1.234 to 3.111"]);
    run(file, &["DECIMAL=point"]).says(0, &["from 1234 to 3111"]);
    run("1\t987\n2\t1.234\n", &[]).says(1, &["line 2", "1.234", "DECIMAL="]);
    run("1 1.234\n2 2.345\n", &[]).says(0, &["from 1.234 to 2.345"]);
    run("1;1,5\n2;2.5\n", &[]).says(1, &["line 1", "1,5", "2.5 on line 2"]);
    run("x,y\n1,1,234\n2,2,345\n", &[]).says(1, &["line 2", "more values than the header"]);
}

#[test]
fn doubtful_columns_are_named_and_settled() {
    let wide = "a,b,c,d\n1,5,2,7\n2,6,4,8\n3,4,8,9\n";
    run(wide, &[]).says(1, &["column 4 \"d\"", "X=1 Y=2"]);
    run(wide, &["X=a", "Y=3", "SIGMA=D"]).says(0, &["\"c\", from 2 to 8", "\"d\", from 7 to 9"]);
    run(wide, &["X=1", "Y=e"]).says(1, &["Y=e is none of these"]);
    run(wide.replace("a,b,c", "y,b,x"), &[]).says(0, &["x      column 3", "y      column 1"]);
    run("t,heat,wind\n1,5,2\n2,6,4\n3,4,8\n", &[]).says(1, &["\"wind\"", "SIGMA=3"]);
    run("date,day,v\n2024-01-01,0,\n2024-01-02,1,\n", &[]).says(1, &["a name but no values"]);
    run("a,b\n5,1\n3,2\n4,3\n", &[]).says(1, &["either may be x"]);
    run("date,v,sd\n31/01/2024,5,1\n01/02/2024,6,2\n", &[]).says(0, &["from 0 to 1 days"]);
    run("date,v,sd\nwk1,5,1\nwk2,6,2\n", &[]).says(1, &["too few columns"]);

    let mut random = Random(1);
    let mut third = |value: f64| -> String {
        (0..50).map(|i| format!("{i} {} {value}\n", 0.1 * random.gaussian())).collect()
    };
    run(third(0.1), &[]).says(0, &["sigma  column 3"]);
    run(third(20.0), &[]).says(1, &["line 1", "\"20\"", "does not look like sigma", "SIGMA=3"]);
    run(third(20.0), &["SIGMA=3"]).says(0, &["sigma  column 3"]);
    run(third(-1.0), &[]).says(1, &["line 1", "\"-1\"", "SIGMA=none"]);
    run(third(-1.0), &["SIGMA=none"]).says(0, &["unused column 3"]);
}

#[test]
fn dates_count_in_days() {
    let file = "date,v\n2024-03-01 12:00,5\n2023-12-31,6\n2024-02-28T00:00:00Z,4\n";
    let result = run(file, &[]);
    assert!(result.says(0, &["from 0 to 61.5 days"]).plot.contains("days since 2023-12-31"));
    run(file.replace("12-31", "02-30"), &[]).says(1, &["line 3", "2023-02-30"]);
}

#[test]
fn every_form_of_date_gives_its_days() {
    for (dates, days) in [
        (["20231130", "20231201", "20240101"], 32.0),
        (["202311", "202312", "202401"], 61.0),
        (["202311300600", "202312010000", "202312011800"], 1.5),
        (["2021-01", "2021-02", "2021-03"], 59.0),
        (["Dec-99", "Jan-00", "Mar-00"], 91.0),
        (["01/02/2021", "01/14/2021", "2/1/2021"], 30.0),
        (["01.02.2021", "14.02.2021", "1.3.2021"], 28.0),
        (["14/01/21", "15/01/21", "01/02/21"], 18.0),
        (["14-Jan-2021", "01-FEB-2021", "1-March-2021"], 46.0),
        (["\"Jan 14, 2021\"", "\"Feb 1, 2021\"", "\"2 Feb 2021\""], 19.0),
        (["1/14/2021 12:00 AM", "1/14/2021 6:00 AM", "1/14/2021 6:00:00 PM"], 0.75),
        (["06:00:00", "9:30", "18:00:00"], 0.5),
        (["18:00:00", "23:00:00", "06:00:00"], 0.5),
    ] {
        for separator in [",", ";", " "] {
            let rows =
                dates.iter().zip([5, 7, 6]).map(|(date, y)| format!("{date}{separator}{y}\n"));
            let file = format!("date{separator}v\n{}", rows.collect::<String>());
            run(file, &[]).says(0, &[&format!("from 0 to {days} days"), "from 5 to 7"]);
        }
    }
    let split = "date,time,v\n2021-01-14,06:00,5\n2021-01-14,12:00,7\n2021-01-15,18:00,6\n";
    run(split, &[]).says(0, &["from 0 to 1.5 days"]);
}

#[test]
fn doubtful_dates_are_named_and_settled() {
    let file = "date,v\n01/01/2021,5\n01/02/2021,7\n01/03/2021,6\n";
    run(file, &[]).says(1, &["line 3", "01/02/2021", "either way round", "DATES=dmy"]);
    run(file, &["DATES=dmy"]).says(0, &["from 0 to 59 days"]);
    run(file, &["DATES=mdy"]).says(0, &["from 0 to 2 days"]);
    run("13/01/2021,5\n14/01/2021,7\n01/15/2021,6\n", &[]).says(1, &["line 3", "DATES=dmy"]);
    let compact = "date,v\n20230227,5\n20230228,7\n20230229,6\n";
    run(compact, &[]).says(1, &["line 4", "20230229", "DATES=none"]);
    run(compact, &["DATES=none"]).says(0, &["from 20230227 to 20230229"]);
    run("date,v\n2021W01,5\n2021W02,7\n2021W03,6\n", &[]).says(1, &["line 2", "2021W01"]);
}

#[test]
fn names_decide_the_columns_however_the_header_is_written() {
    for (header, separator) in [
        ("Data:  y  x", " "),
        ("Data: y, x", ","),
        ("# Columns: y, x", " "),
        ("# y x", ","),
        ("VARIABLES = \"Y\", \"X\"", " "),
        ("Data: y x\nmm s", " "),
        ("y (mm),x (s)", ","),
        ("y_obs\tx_obs", "\t"),
    ] {
        let file = format!("{header}\n{}", "1,30\n2,10\n4,20\n".replace(',', separator));
        run(file, &[]).says(0, &["x      column 2", "y      column 1"]);
    }
    run("A plot of y against x\n1 30\n2 10\n4 20\n", &[]).says(0, &["x      column 1"]);
    run("first y then x\n1 30\n2 10\n4 20\n", &[]).says(1, &["line 1", "X=2 Y=1"]);
}

#[test]
fn damaged_rows_are_named() {
    for (old, new, line, phrase) in [
        ("0.5,1203.25", "about 0.5,1203.25", "line 2", "about 0.5"),
        ("0.5,1203.25,0.5", "0.5", "line 2", "1 cell,"),
        ("0.5,1203.25,0.5", "NA,NA,NA", "line 2", "missing"),
        ("1203.25", "1,203.25", "line 2", "4 cells"),
        ("-3.5", "(3.5)", "line 3", "(3.5)"),
        ("-3.5", "inf", "line 3", "inf"),
        ("-3.5", "1e999", "line 3", "1e999"),
        ("2.5,", "#DIV/0!,", "line 4", "#DIV/0!"),
        ("2.5,", "####,", "line 4", "####"),
        ("4.125", "4\0", "line 4", "not text"),
        ("0.75\n", "0.75\nTotal,1220,2\n", "line 7", "LAST_LINE=6"),
    ] {
        run(PLAIN.replace(old, new), &[]).says(1, &[line, phrase]);
    }
    let totalled = "site,x,y\na,1,5\nb,2,6\nc,3,4\nTotal,6,15\n";
    run(totalled, &[]).says(1, &["line 5", "LAST_LINE=4"]);
    run(totalled, &["FIRST_LINE=3", "LAST_LINE=4"]).says(0, &["2 points", "from 2 to 3"]);
}

#[test]
fn missing_values_stop_the_demo_unless_skipped() {
    for mark in ["", "NaN", "n/a", "#N/A", "-999"] {
        let file = PLAIN.replace("-3.5", mark);
        run(&file, &[]).says(1, &["line 3", &format!("\"{mark}\""), "MISSING=skip"]);
        run(&file, &["MISSING=skip"]).says(0, &["4 points", "from 4.125 to", "missing values: 1"]);
    }
    run(PLAIN.replace("-3.5", "-999"), &["MISSING=keep"]).says(0, &["from -999 to"]);
}

#[test]
fn files_without_a_curve_are_refused() {
    run("", &[]).says(1, &["is empty"]);
    run("x,y\n", &[]).says(1, &["line 1", "two numbers"]);
    run("1\n2\n3\n", &[]).says(1, &["two numbers"]);
    run("x,y\n1,2\n1,3\n", &[]).says(1, &["two different values of x"]);
    run(b"PK\x03\x04", &[]).says(1, &["Save the sheet as CSV"]);
    run(PLAIN, &["DATA=nowhere.csv"]).says(1, &["cannot open nowhere.csv"]);
    run(PLAIN, &["NOISE=-1"]).says(1, &["NOISE=-1"]);
}

#[test]
fn the_noise_is_estimated_on_any_sites() {
    let mut random = Random(2);
    // The number of distinct sites, the units of y, and the size of every hundredth point's error.
    for (sites, unit, outlier) in
        [(1e15, 1.0, 0.0), (40.0, 1.0, 0.0), (1e15, 1e-30, 0.0), (1e15, 1.0, 5.0)]
    {
        let file = table((0..1000).map(|i| {
            let x = (random.uniform().powi(2) * sites).floor() / sites;
            let error = 0.1 * random.gaussian() + if i % 100 == 0 { outlier } else { 0.0 };
            (x, unit * (10.0 * (9.0 * x).sin() + error))
        }));
        let result = run(file, &[]);
        let sigma = result.says(0, &["estimated"]).numbers("sigma")[0] / unit;
        assert!((sigma - 0.1).abs() < 0.012, "{sigma} on {sites} sites");
        assert_eq!(result.text.contains("outliers"), outlier > 0.0);
    }
}

#[test]
fn exact_data_and_few_points_are_followed() {
    for n in [2, 3, 4, 5, 50] {
        for slope in [0.0, 2.0] {
            let result = run(table((0..n).map(|i| (i as f64, slope * i as f64))), &[]);
            result.says(0, &["no noise"]);
            assert!(result.results()[2..].iter().all(|row| row[3] < 1e-9), "{}", result.text);
            assert!(!result.plot.contains("nan") && !result.plot.contains("inf"));
        }
    }
}

#[test]
fn names_are_escaped_and_large_sets_thinned_in_the_plot() {
    let mut random = Random(3);
    let points = table((0..100_000).map(|i| (i as f64, random.gaussian())));
    let result = run([b"a<b \xb5&m\n", points.as_bytes()].concat(), &["NOISE=1.1"]);
    let plot = &result.says(0, &["100000 points"]).plot;
    assert!(plot.contains(">a&#60;b<") && plot.contains(">µ&#38;m<"));
    assert!(plot.len() < 1_500_000, "{}", plot.len());
}

#[test]
fn examples_in_the_demo_are_clean_under_valgrind() {
    let european = format!("\u{feff}Title\n{}", PLAIN.replace(',', ";").replace('.', ","));
    let cut_short = &utf16(&european, u16::to_le_bytes)[..101];
    for (bytes, code) in [(&co2()[..14_000], 0), (european.as_bytes(), 0), (cut_short, 1)] {
        let mut valgrind = Command::new("valgrind");
        let leaks = if code == 0 { "--leak-check=full" } else { "--leak-check=no" };
        valgrind.args(["--quiet", "--error-exitcode=99", leaks]).arg(program());
        run_with(valgrind, bytes, &["MISSING=skip"]).says(code, &[]);
    }
}

#[test]
fn outliers_are_left_out_and_marked_on_request() {
    let point = |i: usize| {
        (i as f64, (i as f64 / 9.0).sin() + 0.1 * common::noise(i) + f64::from(i % 40 == 6) * 5.0)
    };
    let text = table((0..80).map(point));
    let plain = run(&text, &[]);
    assert!(
        plain.says(0, &["ROBUST=yes"]).plot.contains("95% band")
            && !plain.plot.contains("outliers")
    );
    let robust = run(&text, &["ROBUST=yes"]);
    robust.says(0, &["outliers left out: 2, on lines 7, 47"]);
    assert!(robust.numbers("shinai_fit ")[0] < 16.0 && robust.numbers("shinai_smooth ")[3] < 0.1);
    assert_eq!(robust.plot.matches("a35 35").count(), 2);
    run(&text, &["ROBUST=maybe"]).says(1, &["should be yes or no"]);
}
