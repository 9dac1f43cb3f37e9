//! Bytes over SPI and I2C.

use embedded_hal::digital::OutputPin;

use super::{
    Bus, Delay, YIELDS, flavoured,
    hal::{
        i2c::{Error as _, ErrorKind, I2c},
        spi::{Operation, SpiDevice},
    },
};
use crate::{
    Error,
    bus::{BusI2c, BusResult, BusSpi, BusSpi3Wire, Register, Repeated},
};

/// SPI commands and repeats pass through this many bytes of stack, since some DMA cannot read flash.
const STAGE: usize = 32;
/// The most data that one announcement covers on 3-wire SPI.
const BURST: usize = 256;

/// A microsecond more makes up for a device whose delay ends a tick early, or rounds down to zero.
#[inline]
const fn hold(ns: u32) -> Operation<'static, u8> {
    Operation::DelayNs(ns.saturating_add(1_000))
}

impl<Spi, Rs, D, Reset, const HOLD_NS: u32> Bus for BusSpi<Spi, Rs, D, Reset, HOLD_NS>
where
    Spi: SpiDevice,
    Rs: OutputPin,
    D: Delay,
    Reset: OutputPin<Error = Rs::Error>,
{
    flavoured!(
        async fn repeat(
            &mut self,
            register: Register,
            bytes: &[u8],
            times: usize,
        ) -> BusResult<(), Self> {
            let mut stage = [0; STAGE];
            let mut bytes = Repeated::new(bytes, times);
            if !bytes.is_empty() {
                self.rs.set_state((register == Register::Data).into()).map_err(Error::Pin)?;
            }
            while !bytes.is_empty() {
                let chunk = bytes.chunk(register, &mut stage, self.max_transfer.get().into());
                if HOLD_NS == 0 {
                    self.spi.write(chunk).await.map_err(Error::Bus)?;
                } else {
                    let mut held = [Operation::Write(chunk), hold(HOLD_NS)];
                    self.spi.transaction(&mut held).await.map_err(Error::Bus)?;
                }
            }
            Ok(())
        }

        async fn wait_ns(&mut self, ns: u32) {
            self.delay.at_least_ns(ns).await;
        }
    );
}

impl<Spi: SpiDevice, D: Delay, Reset: OutputPin, const HOLD_NS: u32> Bus
    for BusSpi3Wire<Spi, D, Reset, HOLD_NS>
{
    flavoured!(
        async fn repeat(
            &mut self,
            register: Register,
            bytes: &[u8],
            times: usize,
        ) -> BusResult<(), Self> {
            let mut stage = [0; STAGE];
            let mut bytes = Repeated::new(bytes, times);
            while !bytes.is_empty() {
                let chunk = bytes.chunk(register, &mut stage, BURST);
                // One transaction: what the chip does if deselected inside a burst is not documented.
                let announcement = [self.announce_data, (chunk.len() - 1) as u8];
                let mut burst =
                    [Operation::Write(&announcement), Operation::Write(chunk), hold(HOLD_NS)];
                let used = usize::from(register != Register::Data)..2 + usize::from(HOLD_NS != 0);
                let operations = burst.get_mut(used).unwrap_or_default();
                self.spi.transaction(operations).await.map_err(Error::Bus)?;
            }
            Ok(())
        }

        async fn wait_ns(&mut self, ns: u32) {
            self.delay.at_least_ns(ns).await;
        }
    );
}

impl<I: I2c, D: Delay, Reset: OutputPin, const CHUNK: usize> Bus for BusI2c<I, D, Reset, CHUNK> {
    flavoured!(
        async fn repeat(
            &mut self,
            register: Register,
            bytes: &[u8],
            times: usize,
        ) -> BusResult<(), Self> {
            let mut stage = [0; CHUNK];
            let mut bytes = Repeated::new(bytes, times);
            if YIELDS && self.unfinished && !bytes.is_empty() {
                // A dropped write may have had no STOP, and then takes in the next. Let that be a lone
                // control byte, which a chip that has been reset meanwhile does not acknowledge.
                match self.i2c.write(self.address, stage.get(..1).unwrap_or_default()).await {
                    Err(error) if !matches!(error.kind(), ErrorKind::NoAcknowledge(_)) => {
                        return Err(Error::Bus(error));
                    }
                    _ => {}
                }
            }
            while !bytes.is_empty() {
                let chunk = self.stage(register, &mut bytes, &mut stage);
                self.unfinished = YIELDS;
                let written = self.i2c.write(self.address, chunk).await;
                self.unfinished = false;
                written.map_err(Error::Bus)?;
            }
            Ok(())
        }

        async fn wait_ns(&mut self, ns: u32) {
            self.delay.at_least_ns(ns).await;
        }
    );
}
