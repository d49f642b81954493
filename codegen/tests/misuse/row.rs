use mztab_codegen::TableRow;

#[derive(TableRow)]
struct GroupWithoutIndex {
    #[mztab(column = "abundance_assay", indexed)]
    abundance: Vec<f64>,
}

#[derive(TableRow)]
struct NoOptionalCells {
    #[mztab(column = "rank")]
    rank: Option<i64>,
}

#[derive(TableRow)]
struct PartTwice {
    #[mztab(opt)]
    first: (),
    #[mztab(opt)]
    second: (),
}

#[derive(TableRow)]
struct PartWithColumn {
    #[mztab(opt, column = "opt")]
    opt: (),
}

fn main() {}
