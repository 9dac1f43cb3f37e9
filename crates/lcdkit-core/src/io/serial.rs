//! Bytes over SPI and I2C.

use embedded_hal::digital::OutputPin;

use super::{
    Bus, Delay, flavoured,
    hal::{
        i2c::I2c,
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

impl<Spi, Rs, D, Reset> Bus for BusSpi<Spi, Rs, D, Reset>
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
                self.spi.write(chunk).await.map_err(Error::Bus)?;
            }
            Ok(())
        }

        async fn wait_ns(&mut self, ns: u32) {
            self.delay.at_least_ns(ns).await;
        }
    );
}

impl<Spi: SpiDevice, D: Delay, Reset: OutputPin> Bus for BusSpi3Wire<Spi, D, Reset> {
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
                if register == Register::Data {
                    // One transaction: what the chip does if deselected inside a burst is not documented.
                    let announcement = [self.announce_data, (chunk.len() - 1) as u8];
                    let mut burst = [Operation::Write(&announcement), Operation::Write(chunk)];
                    self.spi.transaction(&mut burst).await.map_err(Error::Bus)?;
                } else {
                    self.spi.write(chunk).await.map_err(Error::Bus)?;
                }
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
            while !bytes.is_empty() {
                let chunk = self.stage(register, &mut bytes, &mut stage);
                self.i2c.write(self.address, chunk).await.map_err(Error::Bus)?;
            }
            Ok(())
        }

        async fn wait_ns(&mut self, ns: u32) {
            self.delay.at_least_ns(ns).await;
        }
    );
}
