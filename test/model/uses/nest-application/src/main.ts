import "reflect-metadata";
import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { OrdersController } from "./http";
import { Catalogue, Greeter, Orders, Rates, Taxes } from "./services";

@Module({ providers: [Catalogue], exports: [Catalogue] })
class CatalogueModule {}

@Module({
  imports: [CatalogueModule],
  controllers: [OrdersController],
  providers: [Orders, Rates, { provide: Taxes, useValue: { on: () => 0 } }, { provide: "greeter", useClass: Greeter }],
})
class ShopModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(ShopModule, { logger: false });
  await app.listen(0, "127.0.0.1");
  for (const path of ["pen/2", "ink/2", "pen/20", "pen/x", "pen/0", "rate", "audit", "greeting"]) {
    const response = await fetch(`${await app.getUrl()}/orders/${path}`);
    console.log(`/orders/${path}`, response.status, await response.text());
  }
  await app.close();
}

void main();
