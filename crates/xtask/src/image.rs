//! What a linked firmware image holds.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use object::elf::{PF_W, PT_LOAD, SHF_ALLOC, SHT_PROGBITS, SectionHeader32};
use object::read::elf::{ElfFile32, ProgramHeader, SectionHeader};
use object::{LittleEndian as Le, Object, ObjectSection, ObjectSymbol, SymbolKind};

/// A firmware image, read from its ELF file.
pub struct Image {
    /// The ELF file.
    pub path: PathBuf,
    /// The contents of flash from `load_address` on.
    pub flash: Vec<u8>,
    /// Bytes of code and constants. `flash` is longer by the linker's padding, which varies with the checkout's path.
    pub stored: u64,
    /// Where `flash` starts.
    pub load_address: u32,
    /// Where the initial stack pointer and the reset vector are.
    pub vector_table: u64,
    /// Bytes of static RAM. The stack comes on top.
    pub ram: u64,
    /// The linked functions that panic or format.
    pub panic_symbols: Vec<String>,
}

impl Image {
    /// Reads an ELF file.
    pub fn open(path: PathBuf) -> Result<Self> {
        let file = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
        let elf = ElfFile32::<Le>::parse(&*file)?;
        let segments = || elf.elf_program_headers().iter().filter(|s| s.p_type(Le) == PT_LOAD);
        let stored = || segments().filter(|segment| segment.p_filesz(Le) > 0);

        let load_address = stored().map(|s| s.p_paddr(Le)).min().context("the image is empty")?;
        let mut flash = Vec::new();
        for segment in stored() {
            let bytes = segment.data(Le, &*file).ok().context("a segment is cut short")?;
            let start = (segment.p_paddr(Le) - load_address) as usize;
            flash.resize(flash.len().max(start + bytes.len()), 0xFF);
            flash[start..][..bytes.len()].copy_from_slice(bytes);
        }

        let is_stored = |section: &&SectionHeader32<Le>| {
            section.sh_type(Le) == SHT_PROGBITS && section.sh_flags(Le) & SHF_ALLOC != 0
        };
        let sections = elf.elf_section_table().iter().filter(is_stored);
        let stored = sections.map(|section| u64::from(section.sh_size(Le))).sum();

        let writable = segments().filter(|segment| segment.p_flags(Le) & PF_W != 0);
        let ram = writable.map(|segment| u64::from(segment.p_memsz(Le))).sum();
        let vector_table = elf.section_by_name(".vector_table").context("no vector table")?;
        let panic_symbols = (elf.symbols().filter(|symbol| symbol.kind() == SymbolKind::Text))
            .filter_map(|symbol| {
                Some(format!("{:#}", rustc_demangle::demangle(symbol.name().ok()?)))
            })
            .filter(|name| {
                ["core::panicking", "core::fmt", "rust_begin_unwind"]
                    .iter()
                    .any(|part| name.contains(part))
            })
            .collect();
        Ok(Self {
            path,
            flash,
            stored,
            load_address,
            vector_table: vector_table.address(),
            ram,
            panic_symbols,
        })
    }
}
